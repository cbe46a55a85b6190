import {
  type Column,
  cleanText,
  DATE_COLUMN,
  headerKey,
  identifierKey,
  type RecordKind,
} from "@yearclass/domain";
import { allRows, Notation, type ReadOptions, type Row, type Table } from "@yearclass/tables";
import { matchWords, wordsOf } from "./header-words.ts";
import { isKeyPart, LayoutError, matchHeader, requireHeader } from "./headers.ts";
import { memoize } from "./memoize.ts";

/**
 * Joins each row of catch to its sample's row of effort. Samples that no catch refers to follow at
 * the end, since they are the empty nets. `isFound` is for a table that the user did not name, which
 * must show that it fits, and may list lakes or surveys and not samples.
 */
export async function joinEffort(
  fish: Table,
  effort: Table,
  join: string[] | undefined,
  kind: RecordKind,
  options: ReadOptions,
  isFound = false,
): Promise<Table> {
  const effortRows = (await allRows(effort)).map((row) => ({ ...row }));
  const shared = join ?? joinColumns(fish.headers, effort.headers, effortRows, kind, isFound);
  if (shared.length === 0) {
    const remedy = "Give both the same headers, or name the columns under effort.join in a profile";
    throw new LayoutError(
      "sample",
      `The catch and the effort share no identifying column. ${remedy}.`,
    );
  }
  const [fishKeys, effortKeys] = [
    keyReader(fish, shared, options),
    keyReader(effort, shared, options),
  ];

  const headers = [...fish.headers];
  const places = effort.headers.map((header) => {
    const place = fish.headers.findIndex((other) => headerKey(other) === headerKey(header));
    return place >= 0 && header !== "" ? place : headers.push(header) - 1;
  });

  const listsSamples = !isFound || effort.headers.some((header) => isEffort(header, kind));
  // A database's own key is all that tells its samples apart, where the catch names no net.
  const needsSample =
    shared.length === 1 && listsSamples && kind.efforts && !fish.headers.some(isKeyPart);
  const isNamed = headers.some((header) =>
    kind.columns.some((column) => column.name === "sample" && matchHeader(header, column)),
  );
  if (needsSample && !isNamed && !shared.some((header) => isRecordKey(header, kind))) {
    places.push(headers.push("sample") - 1);
    const from = requireHeader(shared[0] ?? "", effort.headers);
    for (const row of effortRows)
      row.cells = effort.headers.map((_, at) => row.cells[at] ?? "").concat(row.cells[from] ?? "");
  }

  const samples = new Map<string, Row>();
  await effortKeys.notation.prepare(effortRows);
  for (const row of effortRows) {
    const key = effortKeys.keyOf(row);
    // Its dates will stand among those of the catch, which may be in another order.
    row.cells = row.cells.map((cell, column) => effortKeys.notation.plainly(cell, column));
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
    return {
      ...row,
      cells,
      problem: row.problem ?? sample.problem,
      isHidden: row.isHidden ?? sample.isHidden,
    };
  };
  const problem = `The effort table has no row with this ${shared.join(", ")}. Add one, or correct this row.`;

  return {
    ...fish,
    headers,
    async *batches() {
      const unused = new Set(samples.values());
      for await (const batch of fish.batches()) {
        await fishKeys.notation.prepare(batch);
        yield batch.map((row) => {
          const sample = samples.get(fishKeys.keyOf(row));
          if (!sample) return { ...row, problem: row.problem ?? problem };
          unused.delete(sample);
          return fill(row, sample);
        });
      }
      if (!listsSamples) return;
      const origin = "the effort table";
      yield [...unused].map((sample) => fill({ number: sample.number, cells: [], origin }, sample));
    },
  };
}

function isRecordKey(header: string, kind: RecordKind): boolean {
  return (
    kind.columns.some((column) => column.level === "key" && matchHeader(header, column)) ||
    isKeyPart(header)
  );
}

function isEffort(header: string, kind: RecordKind): boolean {
  const describesSample = (column: Column) =>
    column.level === "record" && (column.required || kind.oneOf?.includes(column.name));
  const isMoment = /\b(?:set|lift)\b.*\bdate\b|\bdate\b.*\b(?:set|lift)\b/.test(
    wordsOf(header).join(" "),
  );
  return (
    kind.mayBeEmpty === true &&
    (isMoment || kind.columns.some((one) => describesSample(one) && matchWords(header, one)))
  );
}

/** The shared columns that tell the effort's rows apart: the usual keys, or else identifiers, or else any. */
function joinColumns(
  fishHeaders: string[],
  effortHeaders: string[],
  effortRows: Row[],
  kind: RecordKind,
  mustBeDistinct: boolean,
): string[] {
  const effortKeys = effortHeaders.map(headerKey);
  // Each table of a database numbers its own rows under "ID".
  const shared = fishHeaders.filter(
    (header) =>
      effortKeys.includes(headerKey(header)) &&
      !/^(?:|(?:object|f|row)?id)$/.test(headerKey(header)),
  );
  const usual = shared.filter((header) => isRecordKey(header, kind));
  const identifiers = shared.filter(
    (header) => usual.includes(header) || /\b(?:id|code|seq)$/.test(wordsOf(header).join(" ")),
  );
  const isDistinct = (columns: string[]) => {
    const positions = columns.map((header) => effortKeys.indexOf(headerKey(header)));
    const keys = effortRows.map(({ cells }) => positions.map((at) => cells[at]).join("\0"));
    const rows = effortRows.map(({ cells }) => cells.join("\0"));
    return columns.length > 0 && new Set(keys).size === new Set(rows).size;
  };
  const others = shared.filter((header) => !/note|comment|remark/i.test(header));
  const found = [
    usual,
    identifiers,
    ...others.map((header) => [...new Set([...usual, header])]),
  ].find(isDistinct);
  return found ?? (mustBeDistinct ? [] : usual.length > 0 ? usual : identifiers);
}

/** Tells a table's samples apart. The two tables may each write their dates in their own way. */
function keyReader(table: Table, shared: string[], options: ReadOptions) {
  const notation = new Notation(table, options);
  const parts = shared.map((name) => {
    const position = requireHeader(name, table.headers);
    const parse = matchHeader(name, DATE_COLUMN) && notation.datesIn(position);
    const keyOf = memoize((cell) => {
      const day = parse?.(cleanText(cell));
      return typeof day === "string" ? day : identifierKey(cell);
    });
    return (row: Row) => keyOf(row.cells[position] ?? "");
  });
  return { notation, keyOf: (row: Row) => parts.map((part) => part(row)).join("\0") };
}
