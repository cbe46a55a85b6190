import { alignedSplitter, wordsOf } from "./aligned.ts";
import { DelimitedParser } from "./delimited.ts";
import { findHeader, type Recognizer } from "./header.ts";
import { DELIMITERS, type ReadOptions } from "./read-options.ts";
import { firstRows, type Grid, type Row } from "./table.ts";

/** Reads a file's text afresh at each call. */
export type Text = () => AsyncIterable<string>;

type DelimiterName = keyof typeof DELIMITERS;
const DELIMITER_NAMES = Object.keys(DELIMITERS) as DelimiterName[];

const SEPARATOR_LINE = /^"?sep=(.)"?(?:\r\n?|\n)/i;
const RDB_FORMATS = /^\d*[sdn](?:\t\d*[sdn])+\t?$/m;
/** No text holds this noncharacter, so splitting at it leaves whole lines. */
const NO_DELIMITER = "\uffff";
const SAMPLE_LINES = 300;

/** Delimited or space-aligned text. `start` is its first few thousand characters. */
export async function textGrid(
  text: Text,
  start: string,
  options: ReadOptions,
  recognize?: Recognizer,
): Promise<Grid> {
  const [separatorLine = "", declared] = SEPARATOR_LINE.exec(start) ?? [];
  const delimiter =
    options.delimiter ??
    DELIMITER_NAMES.find((name) => DELIMITERS[name] === declared) ??
    detectDelimiter(start);

  if (delimiter !== "spaces") {
    const format = delimiter === "tab" && RDB_FORMATS.test(start) ? "rdb" : "text";
    const batches = () => split(text, DELIMITERS[delimiter], separatorLine.length);
    return { layout: { format, delimiter }, batches };
  }

  const lines = () => split(text, NO_DELIMITER, 0);
  const sample = await firstRows({ batches: lines }, SAMPLE_LINES);
  const lineOf = (row?: Row) => row?.cells[0] ?? "";
  const asWords = sample.map((row) => ({ ...row, cells: wordsOf(lineOf(row)) }));
  const headerRow = findHeader(asWords, options.headerRow, recognize).row.number;
  const below = sample.slice(headerRow).map(lineOf);
  const splitLine = alignedSplitter(lineOf(sample[headerRow - 1]), below.filter(Boolean));
  return {
    layout: { format: "text", delimiter },
    async *batches() {
      for await (const batch of lines()) {
        yield batch.map((row) => (row.number < headerRow ? { ...row, cells: [] } : splitLine(row)));
      }
    },
  };
}

async function* split(text: Text, delimiter: string, skip: number): AsyncGenerator<Row[]> {
  const parser = new DelimitedParser(delimiter);
  let toSkip = skip;
  let narrowest = Number.POSITIVE_INFINITY;
  for await (const piece of text()) {
    const rows = parser.push(piece.slice(toSkip));
    toSkip = Math.max(0, toSkip - piece.length);
    const recent = rows.slice(-50).map((row) => row.cells.length);
    if (recent.length > 2) narrowest = Math.min(...recent.filter((width) => width > 1));
    yield rows;
  }

  const isCut = parser.isMidLine && Number.isFinite(narrowest);
  const last = parser.end();
  for (const row of last) {
    if (isCut && row.cells.length > 1 && row.cells.length < narrowest) {
      row.problem = "The file stops in the middle of this row. Check that all of it was copied.";
    }
  }
  yield last;
}

/** The delimiter that divides the most lines, and divides them alike. */
function detectDelimiter(start: string): DelimiterName | "spaces" {
  const lines = start
    .replace(/"[^"]*"/g, "q")
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== "" && !/^(?:# |#$|```)/.test(line))
    .slice(0, SAMPLE_LINES);

  let best: { name: DelimiterName; score: number } | undefined;
  for (const name of DELIMITER_NAMES) {
    const counts = lines.map((line) => line.split(DELIMITERS[name]).length - 1).filter(Boolean);
    const linesByCount = new Map<number, number>();
    for (const count of counts) linesByCount.set(count, (linesByCount.get(count) ?? 0) + 1);
    const score = counts.length + Math.max(0, ...linesByCount.values());
    // Commas that stand only between digits belong to numbers.
    const dividesNames = name !== "comma" || lines.some((line) => /\D,|,\D/.test(line));
    const isCommon = counts.length > Math.min(lines.length / 4, 10);
    if (dividesNames && isCommon && score > (best?.score ?? 0)) best = { name, score };
  }
  const spaced = lines.filter((line) => /\S +\S/.test(line)).length;
  if (best && (best.score > lines.length || !lines.some((line) => /\S {2,}\S/.test(line)))) {
    return best.name;
  }
  return spaced > lines.length * 0.75 ? "spaces" : (best?.name ?? "comma");
}
