import { allRows, cleanText, headerKey, type Row, type Table } from "@yearclass/tables";
import { identifierKey } from "../identifiers.ts";
import type { Kind } from "../kinds/kind.ts";
import { SAMPLE_PARTS } from "../kinds/shared-columns.ts";
import {
  DATE_PARTS,
  findHeader,
  keysOf,
  LayoutError,
  matchHeader,
  requireHeader,
} from "./headers.ts";

const keyAt = (cells: string[], positions: number[]) =>
  JSON.stringify(positions.map((position) => identifierKey(cells[position] ?? "")));

/** Changes each row in place. `start` is called afresh for each pass over the table. */
function eachRow(table: Table, start: () => (row: Row) => void, headers = table.headers): Table {
  return {
    ...table,
    headers,
    async *batches() {
      const change = start();
      for await (const batch of table.batches()) {
        for (const row of batch) change(row);
        yield batch;
      }
    },
  };
}

/** Fills blanks from the row above, as merged cells and field sheets imply. */
export function fillDown(table: Table, columns: string[]): Table {
  const positions = columns.map((name) => requireHeader(name, table.headers));
  return eachRow(table, () => {
    let above: string[] = [];
    return ({ cells }) => {
      for (const position of positions) {
        if (cleanText(cells[position] ?? "") === "") cells[position] = above[position] ?? "";
      }
      above = cells;
    };
  });
}

/** Adds a column that numbers the rows. A file of set-aside rows has it already, and keeps it. */
export function numberRows(table: Table, name: string, within: string[]): Table {
  if (findHeader(name, table.headers) >= 0) return table;
  const positions = within.map((header) => requireHeader(header, table.headers));
  const start = () => {
    const counts = new Map<string, number>();
    return ({ cells }: Row) => {
      const key = keyAt(cells, positions);
      counts.set(key, (counts.get(key) ?? 0) + 1);
      cells[table.headers.length] = String(counts.get(key));
    };
  };
  return eachRow(table, start, [...table.headers, name]);
}

/**
 * Joins each row of catch to its sample's row of effort. Samples that no catch refers to follow at
 * the end, since they are the empty nets.
 */
export async function joinEffort(
  fish: Table,
  effort: Table,
  join: string[] | undefined,
  kind: Kind,
): Promise<Table> {
  const shared = join ?? sharedKeys(fish.headers, effort.headers, kind);
  if (shared.length === 0) {
    const remedy = "Give both the same headers, or name the columns under effort.join in a profile";
    throw new LayoutError(
      "sample",
      `The catch and the effort share no identifying column. ${remedy}.`,
    );
  }
  const fishKey = shared.map((name) => requireHeader(name, fish.headers));
  const effortKey = shared.map((name) => requireHeader(name, effort.headers));

  const headers = [...fish.headers];
  const places = effort.headers.map((header) => {
    const place = fish.headers.findIndex((other) => headerKey(other) === headerKey(header));
    return place >= 0 && header !== "" ? place : headers.push(header) - 1;
  });

  const samples = new Map<string, Row>();
  for (const row of await allRows(effort)) {
    const key = keyAt(row.cells, effortKey);
    const first = samples.get(key);
    if (!first) samples.set(key, row);
    else if (first.cells.join("\0") !== row.cells.join("\0")) {
      first.problem = `Rows ${first.number} and ${row.number} of the effort table are for one sample. Remove one.`;
    }
  }
  for (const note of effort.notes) fish.notes.add(note);

  const fill = (row: Row, sample: Row) => {
    const cells = headers.map(
      (_, place) => (place < fish.headers.length && row.cells[place]) || "",
    );
    for (const [column, place] of places.entries()) cells[place] ||= sample.cells[column] ?? "";
    return { ...row, cells, problem: row.problem ?? sample.problem };
  };
  const problem = `The effort table has no row with this ${shared.join(" and ")}. Add one, or correct this row.`;

  return {
    ...fish,
    headers,
    async *batches() {
      const unused = new Set(samples.values());
      for await (const batch of fish.batches()) {
        yield batch.map((row) => {
          const sample = samples.get(keyAt(row.cells, fishKey));
          if (!sample) return { ...row, problem: row.problem ?? problem };
          unused.delete(sample);
          return fill(row, sample);
        });
      }
      const origin = "the effort table";
      yield [...unused].map((sample) => fill({ number: sample.number, cells: [], origin }, sample));
    },
  };
}

function sharedKeys(fishHeaders: string[], effortHeaders: string[], kind: Kind): string[] {
  const identifies = (header: string) =>
    kind.columns.some((column) => column.level === "key" && matchHeader(header, column)) ||
    [SAMPLE_PARTS, ...DATE_PARTS].some((list) => keysOf(list).includes(headerKey(header)));
  const effortKeys = effortHeaders.map(headerKey);
  return fishHeaders.filter(
    (header) => identifies(header) && effortKeys.includes(headerKey(header)),
  );
}
