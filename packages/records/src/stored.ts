import { type Column, type Fields, KINDS, type KindName } from "@yearclass/domain";
import type { CsvValue } from "@yearclass/tables";

/** A sample as its kind declares it, with its waterbody. */
export interface StoredSample {
  waterbody: string;
  fields: Fields;
  rows?: Fields[];
}

/** A sample's `rows`, from the `rows` of each of its chunks. */
export function rowsFromChunks(
  rowFields: readonly string[],
  chunks: Iterable<unknown[][]>,
): Fields[] {
  const rows: Fields[] = [];
  for (const chunk of chunks) {
    for (const values of chunk) {
      const row: Fields = {};
      for (let at = 0; at < values.length; at++) {
        const field = rowFields[at];
        if (field !== undefined && values[at] !== null) row[field] = values[at];
      }
      rows.push(row);
    }
  }
  return rows;
}

/** The headers of an export of `samples`: the kind's usual columns, and any others that they use. */
export function exportHeaders(
  kind: KindName,
  samples: readonly Pick<StoredSample, "fields" | "rows">[],
): string[] {
  const isUsed = ({ field, level }: Column) =>
    samples.some(({ fields, rows = [] }) =>
      (level === "row" ? rows : [fields]).some((values) => values[field] !== undefined),
    );
  const columns = KINDS[kind].columns.filter((column) => !column.sparse || isUsed(column));
  const attributes = samples.flatMap(({ fields }) => Object.keys(fields.attributes ?? {}));
  return [...new Set([...columns.map(({ name }) => name), ...attributes.sort()])];
}

/** A sample as rows under `exportHeaders`, which import again unchanged. An empty net is one row. */
export function exportRows(
  kind: KindName,
  sample: StoredSample,
  headers = exportHeaders(kind, [sample]),
): CsvValue[][] {
  const head: Fields = { ...sample.fields, waterbody: sample.waterbody };
  const attributes = new Map(Object.entries(sample.fields.attributes ?? {}));
  const columns = headers.map((header) => KINDS[kind].columns.find(({ name }) => name === header));

  return (sample.rows?.length ? sample.rows : [{}]).map((row: Fields) =>
    columns.map((column, at): CsvValue => {
      if (!column) return attributes.get(headers[at] ?? "");
      const value = (column.level === "row" ? row : head)[column.field];
      if (typeof value === "boolean") return value ? "yes" : "no";
      return Array.isArray(value) ? value.join("; ") : (value as CsvValue);
    }),
  );
}
