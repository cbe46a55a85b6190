import { tooLarge } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { columnOf } from "./sheet.ts";
import type { Row } from "./table.ts";
import type { ZipArchive } from "./zip-archive.ts";

/** Cells of one column that are merged over several rows. */
interface Merge {
  column: number;
  lastRow: number;
}

/** By first row. */
export type Merges = Map<number, Merge[]>;

const MERGE = /<(?:\w+:)?mergeCell ref=["']([A-Z]{1,3})(\d+):[A-Z]+(\d+)["']/g;
const MOST_MERGES = 500_000;

/** They are listed after the rows, so they take a pass of their own, which parses no XML. */
export async function readMerges(zip: ZipArchive, path: string): Promise<Merges> {
  const merges: Merges = new Map();
  let [rest, count] = ["", 0];
  for await (const chunk of zip.read(path, LIMITS.sheetBytes)) {
    const text = rest + chunk.toString("latin1");
    const end = Math.max(text.lastIndexOf(">") + 1, text.length - 100);
    rest = text.slice(end);
    if (!text.includes("mergeCell")) continue;
    for (const [, letters = "", first, last] of text.slice(0, end).matchAll(MERGE)) {
      if (first === last) continue;
      if (++count > MOST_MERGES)
        throw tooLarge("The sheet has too many merged cells. Unmerge them.");
      const inRow = merges.get(Number(first)) ?? [];
      inRow.push({ column: columnOf(letters), lastRow: Number(last) });
      merges.set(Number(first), inRow);
    }
  }
  return merges;
}

/** Gives each row the values of the merged cells that stretch over it from above. */
export function mergeFiller(merges: Merges): (row: Row) => void {
  const open = new Map<number, { text: string; lastRow: number }>();
  return (row) => {
    for (const [column, { text, lastRow }] of open) {
      if (lastRow < row.number) open.delete(column);
      else if (!row.cells[column]) {
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = text;
        row.merged ??= [];
        row.merged.push(column);
      }
    }
    for (const { column, lastRow } of merges.get(row.number) ?? []) {
      const text = row.cells[column];
      if (text) open.set(column, { text, lastRow });
    }
  };
}
