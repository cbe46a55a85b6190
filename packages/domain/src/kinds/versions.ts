import type { Fields } from "./column.ts";
import { KINDS, type KindName } from "./kinds.ts";

/** What a version of a record takes over from the one before. A version with none replaces it whole. */
export interface Keeps {
  /** The rows of these parts. See `partReader`. */
  parts?: string[];
  /** These fields or attributes. */
  fields?: string[];
}

export interface RecordContent {
  fields: Fields;
  rows: Fields[];
}

/** What a row is about, such as its species or its site. Files about different parts add up. */
export function partReader(kind: KindName): (row: Fields) => string {
  const { addsBy = [], columns } = KINDS[kind];
  const fields = columns.filter(({ name }) => addsBy.includes(name)).map(({ field }) => field);
  return (row) =>
    fields
      .map((field) => row[field] ?? "")
      .join(" ")
      .trim();
}

/** A record as it stands after a version is laid over what stood before. */
export function applyVersion(
  kind: KindName,
  before: RecordContent | undefined,
  version: RecordContent,
  keeps: Keeps | null | undefined,
): RecordContent {
  if (!before || !keeps) return { fields: version.fields, rows: version.rows };
  const kept = (from: unknown) =>
    Object.fromEntries(Object.entries(from ?? {}).filter(([name]) => keeps.fields?.includes(name)));

  const fields = { ...version.fields, ...kept(before.fields) };
  const attributes = {
    ...kept(before.fields.attributes),
    ...(version.fields.attributes as Fields),
  };
  if (Object.keys(attributes).length > 0) fields.attributes = attributes;
  if (!keeps.parts) return { fields, rows: version.rows };

  // The sample now speaks for the species of both files, or for all if either did.
  for (const name of ["speciesRecorded", "targetSpecies"].filter(
    (one) => !keeps.fields?.includes(one),
  )) {
    const [old, sent] = [before.fields[name], version.fields[name]];
    if (Array.isArray(old) && Array.isArray(sent))
      fields[name] = [...new Set([...old, ...sent])].sort();
    else delete fields[name];
  }
  const partOf = partReader(kind);
  return {
    fields,
    rows: [...before.rows.filter((row) => keeps.parts?.includes(partOf(row))), ...version.rows],
  };
}
