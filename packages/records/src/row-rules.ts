import { isDeepStrictEqual } from "node:util";
import type { Fields, RecordKind, StoredRow, ValidationError } from "@yearclass/domain";
import type { RecordReaders } from "./layout/plan.ts";
import type { Reader } from "./layout/readers.ts";
import type { PendingSample } from "./pending-sample.ts";

/** A sample needs one of its kind's efforts. */
export function missingEffort(
  kind: RecordKind,
  head: Reader[],
  values: StoredRow,
): ValidationError | undefined {
  const efforts = head.filter(({ column }) => kind.oneOf?.includes(column.name));
  if (!kind.oneOf || efforts.some((reader) => values[head.indexOf(reader)] !== null))
    return undefined;
  // A lost net has no effort to give.
  if (head.some(({ column }, at) => column.name === "valid" && values[at] === false))
    return undefined;
  const given = efforts.find(({ positions }) => positions.length > 0);
  const message =
    "The effort is missing. Give it on every row of the sample, or list the column under fillDown in a profile.";
  return { column: given?.column.name ?? "", message };
}

/** All rows of a sample must agree on its own columns, such as effort. */
export function disagreement(
  kind: RecordKind,
  head: Reader[],
  sample: PendingSample,
  fields: Fields,
): ValidationError | undefined {
  for (const { column } of head) {
    if (column.level === "key") continue;
    const valueIn = (all: Fields) =>
      (column.type === "attribute" ? (all.attributes as Fields | undefined) : all)?.[column.field];
    const first = valueIn(sample.fields);
    if (first === valueIn(fields) || isDeepStrictEqual(first, valueIn(fields))) continue;

    const said =
      first === undefined ? `no ${column.name}` : `${column.name} ${String(first).slice(0, 60)}`;
    const keys = kind.columns
      .filter(({ level, qualifies }) => level === "key" && !qualifies)
      .map(({ name }) => name);
    const distinction = keys.length > 1 ? keys.slice(1).join(" or ") : "identifier";
    return {
      column: column.name,
      message: `Row ${sample.firstRow} gives this ${kind.noun} ${said}. Make the rows agree or, if they are not one ${kind.noun}, give each its own ${distinction}.`,
    };
  }
  return undefined;
}

/** A row with no species holds no fish, though some agencies count their "no fish" code as one. */
export function fishWithoutSpecies(row: Reader[], values: StoredRow, isCoded: boolean): Reader[] {
  return row.filter(({ column }, at) => {
    const value = values[at];
    return typeof value === "number" && value > Number(isCoded && column.name === "count");
  });
}

/** Gives blanks the meaning that their column has for them, unless the profile wants a value. */
export function fillBlanks(
  { row, neverBlank }: RecordReaders,
  values: StoredRow,
): ValidationError | undefined {
  for (const at of neverBlank) {
    if (values[at] !== null) continue;
    const { column, needsValue } = row[at] as Reader;
    if (needsValue) {
      return {
        column: column.name,
        message: "This is blank, and the profile requires a value. Fill it in.",
      };
    }
    if (typeof column.blank === "object") values[at] = column.blank.means;
  }
  return undefined;
}

/** A count merged over several fish may be their total, and would be added once for each. */
export function mergedCount(
  row: Reader[],
  merged: number[] | undefined,
): ValidationError | undefined {
  const reader =
    merged &&
    row.find(
      ({ column, positions }) =>
        typeof column.blank === "object" && positions.some((at) => merged.includes(at)),
    );
  const message = "This number is merged over several rows. Unmerge it, and give each row its own.";
  return reader && { column: reader.column.name, message };
}
