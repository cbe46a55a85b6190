import { isDeepStrictEqual } from "node:util";
import type { Fields, Kind, Objection, StoredRow } from "./kinds/kind.ts";
import type { Reader } from "./layout/readers.ts";
import type { OpenUnit } from "./ledger.ts";

/** A unit needs one of its kind's efforts. */
export function missingEffort(
  kind: Kind,
  head: Reader[],
  values: StoredRow,
): Objection | undefined {
  const efforts = head.filter(({ column }) => kind.oneOf?.includes(column.name));
  if (!kind.oneOf || efforts.some((reader) => values[head.indexOf(reader)] !== null))
    return undefined;
  const given = efforts.find(({ positions }) => positions.length > 0);
  const message = "The effort is missing. Give it on every row of the sample.";
  return { column: given?.column.name ?? "", message };
}

/** Every row of a unit must say the same of it. */
export function disagreement(
  kind: Kind,
  head: Reader[],
  unit: OpenUnit,
  fields: Fields,
): Objection | undefined {
  for (const { column } of head) {
    if (column.level === "key") continue;
    const valueIn = (all: Fields) =>
      (column.type === "attribute" ? (all.attributes as Fields | undefined) : all)?.[column.field];
    const first = valueIn(unit.fields);
    if (first === valueIn(fields) || isDeepStrictEqual(first, valueIn(fields))) continue;

    const said =
      first === undefined ? `no ${column.name}` : `${column.name} ${String(first).slice(0, 60)}`;
    const keys = kind.columns.filter(({ level }) => level === "key").map(({ name }) => name);
    return {
      column: column.name,
      message: `Row ${unit.firstRow} gives this ${kind.noun} ${said}. Make the rows agree, or tell them apart by ${keys.join(", ")}.`,
    };
  }
  return undefined;
}

/** A row with no species holds no fish, though some agencies count their "no fish" code as one. */
export function fishWithoutSpecies(
  row: Reader[],
  values: StoredRow,
  isCoded: boolean,
): Objection | undefined {
  const holdsFish = values.some((value, at) => {
    const allowed = isCoded && row[at]?.column.name === "count" ? 1 : 0;
    return typeof value === "number" && value > allowed;
  });
  if (!holdsFish) return undefined;
  const message =
    "The row has fish, but no species. Name it, or clear the numbers if nothing was caught.";
  return { column: "species", message };
}

/** Notes the row's `distinctBy` values in its unit, and objects if they were there already. */
export function repetition(
  { distinctBy, noun }: Kind,
  row: Reader[],
  values: StoredRow,
  unit: OpenUnit,
  rowNumber: number,
): Objection | undefined {
  if (!distinctBy) return undefined;
  const key = JSON.stringify(
    values.filter((_, at) => distinctBy.includes(row[at]?.column.name ?? "")),
  );
  unit.distinct ??= new Map();
  const first = unit.distinct.get(key);
  if (first === undefined) {
    unit.distinct.set(key, rowNumber);
    return undefined;
  }
  const message = `Row ${first} is for the same ${noun}, ${distinctBy.join(" and ")}. Remove one, or tell them apart.`;
  return { column: distinctBy[0] ?? "", message };
}
