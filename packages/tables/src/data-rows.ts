import { cleanText } from "@yearclass/domain";
import { tooLarge, UnreadableFileError } from "./errors.ts";
import { type Header, isRemark } from "./header.ts";
import { LIMITS } from "./limits.ts";
import type { Grid, Row } from "./table.ts";

const FOOTNOTE =
  /^(?:\*+ ?\p{L}|(?:notes?|sources?|comments?):|(?:printed|generated|exported|prepared) |\(\d+ rows?\b)/iu;

/** The rows below the header, without blanks, comments and repeats of the header. */
export async function* dataRows(
  grid: Grid,
  header: Header,
  notes: Set<string>,
): AsyncGenerator<Row[]> {
  const width = header.names.length;
  const written = header.row.cells;
  const { format } = grid.layout;
  const isRepeat = (cells: string[]) => header.names.every((_, at) => cells[at] === written[at]);
  let shortRow: number | undefined;
  let footnote: number | undefined;

  const isData = (row: Row): boolean => {
    const { cells, number } = row;
    if (number <= header.lastRow) return false;
    if (format === "rdb" && isRdbFraming(row, written)) return false;
    // Nearly every row is as wide as the header and starts with an ordinary letter or digit.
    const first = cells[0] ?? "";
    const code = first.charCodeAt(0);
    const isOrdinary = cells.length === width && code >= 48 && code <= 122 && cells[1] !== "";
    if (isOrdinary && first !== written[0]) return true;

    const filled = cells.filter(Boolean).map(cleanText).filter(Boolean);
    if (filled.length === 0 || isRemark(filled, row) || isRepeat(cells)) return false;
    if (filled.length === 1 && width > 1 && FOOTNOTE.test(filled[0] ?? "")) {
      footnote ??= number;
      notes.add(`Notes among the rows, from row ${footnote}, were left out.`);
      return false;
    }
    if (format !== "text" && format !== "rdb") return true;
    if (cells.length > written.length && cells.slice(written.length).some(cleanText)) {
      row.problem ??= `The row has ${cells.length} cells, but the header has ${width}. Put quotation marks around any value that holds the delimiter.`;
    } else if (cells.length < width && filled.length > 1 && !row.problem) {
      shortRow ??= number;
      notes.add(
        `Some rows, from row ${shortRow}, have fewer cells than the header. Their last columns were read as blank.`,
      );
    }
    return true;
  };

  let blanks = 0;
  for await (const batch of grid.batches()) {
    const rows = batch.filter(isData);
    blanks = rows.length > 0 ? 0 : blanks + batch.length;
    if (blanks > LIMITS.blankRows) {
      const limit = LIMITS.blankRows.toLocaleString("en-US");
      throw tooLarge(`The file has more than ${limit} blank rows in succession. Remove them.`);
    }
    if (rows.length > 0) yield rows;
  }
}

/** A USGS file repeats its comments, header and formats for each site. */
function isRdbFraming({ cells, number }: Row, header: string[]): boolean {
  const first = cells[0] ?? "";
  if (first !== header[0]) return first.startsWith("#") || /^\d+[sdn]$/.test(first);
  const withoutSeries = (names: string[]) => names.map((name) => name.replace(/^\d+_/, "")).join();
  if (withoutSeries(cells) === withoutSeries(header)) return true;
  throw new UnreadableFileError(
    `The site that starts at row ${number} has other columns than the first. Download one site per file.`,
    { row: number },
  );
}
