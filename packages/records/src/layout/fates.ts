import { cleanText, identifierKey, type RecordKind } from "@yearclass/domain";
import { allRows, quoted, type Row, type Table } from "@yearclass/tables";
import type { FileLayout } from "../profiles/profile.ts";
import { filled, mostly } from "./column-values.ts";
import { matchWords, wordsOf } from "./header-words.ts";
import { findHeader, matchHeader } from "./headers.ts";
import { headersNamed } from "./open-records.ts";

const KEPT = /^(?:k|h|kept|keep|harvest(?:ed)?|retained|creeled)$/i;
const RELEASED = /^(?:r|rel|released?|returned|discard(?:ed)?|c ?& ?r)\b/i;
const FATE_HEADER = /fate|disposition|status|outcome|(?:kept|harvest(?:ed)?) (?:or )?release/;
const NUMBER_NAMES = "number, count, n, fish, quantity, qty, catch, caught";

/**
 * Turns a creel's row for each fate into the columns caught and harvested. The first row of a
 * party's species takes the sums, and its others are left with no fish.
 */
export async function sumFates(
  table: Table,
  sample: Row[],
  kind: RecordKind,
  layout: FileLayout,
): Promise<Table> {
  const { headers } = table;
  const [species, caught, harvested] = ["species", "caught", "harvested"].map((name) =>
    kind.columns.find((column) => column.name === name),
  );
  if (!species || !caught || !harvested || layout.spread) return table;
  const named = headersNamed(
    { columns: { harvested: layout.columns?.harvested } },
    { kind: "creel-interviews" },
  );
  const isGiven =
    headers.some((header) => matchHeader(header, harvested)) ||
    named.some((name) => findHeader(name, headers) >= 0);
  const cellsAt = (at: number) => sample.map(({ cells }) => cells[at] ?? "");
  const fate = headers.findIndex(
    (header, at) =>
      mostly(cellsAt(at), (text) => KEPT.test(text) || RELEASED.test(text)) &&
      (FATE_HEADER.test(wordsOf(header).join(" ")) || mostly(cellsAt(at), (text) => text[2])),
  );
  const speciesAt = headers.findIndex((header) => matchWords(header, species));
  if (isGiven || fate < 0 || speciesAt < 0) return table;
  const count = headers.findIndex(
    (header, at) =>
      matchWords(header, { ...caught, synonyms: NUMBER_NAMES }) && filled(cellsAt(at)).length > 0,
  );

  const kept = [...headers.keys()].filter((at) => at !== fate && at !== count);
  const firsts = new Map<string, string[]>();
  const rows = (await allRows(table)).map((row): Row => {
    const cells = kept.map((at) => row.cells[at] ?? "");
    const [written = "", number = "1"] = [fate, count].map((at) =>
      at < 0 ? undefined : cleanText(row.cells[at] ?? ""),
    );
    const hasFate = KEPT.test(written) || RELEASED.test(written);
    const isEmpty = !cleanText(row.cells[speciesAt] ?? "") && count < 0;
    if (isEmpty && !hasFate) return { ...row, cells };
    // What is no count is left for the usual checks to name.
    if (!/^\d+(?:\.0+)?$/.test(number)) return { ...row, cells: [...cells, number, ""] };
    if (!hasFate && Number(number) > 0) {
      const problem = `The fate ${quoted(written)} is not kept or released. Correct it.`;
      return { ...row, cells: [...cells, number, written], problem: row.problem ?? problem };
    }

    const key = JSON.stringify(cells.map(identifierKey));
    const first = firsts.get(key) ?? [...cells, "0", "0"];
    const add = (at: number) => first.splice(at, 1, String(Number(first[at]) + Number(number)));
    add(kept.length);
    if (KEPT.test(written)) add(kept.length + 1);
    if (firsts.has(key)) return { ...row, cells: cells.with(kept.indexOf(speciesAt), "") };
    firsts.set(key, first);
    return { ...row, cells: first };
  });

  const each = count < 0 ? "Each row was read as one fish, and rows" : "Rows";
  table.notes.add(
    `${each} were added up by ${quoted(headers[fate] ?? "")} into caught and harvested.`,
  );
  return {
    ...table,
    headers: [...kept.map((at) => headers[at] ?? ""), caught.name, harvested.name],
    async *batches() {
      yield rows;
    },
  };
}
