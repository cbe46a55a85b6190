import { isAscii } from "node:buffer";
import { type CsvValue, csvLine } from "@yearclass/tables";
import { z } from "zod";

const BYTE_ORDER_MARK = Buffer.from("\ufeff");
/** A longer download is marked in any case, since an accent may be still to come. */
const MOST_HELD_BYTES = 4 * 1024 * 1024;
/** Outside a UTF-8 locale, R's `read.csv` takes the mark for part of the first column's name. */
const R_CLIENT = /^(?:R |libcurl\/)|\bR \(|\br-curl\b/;

interface Column {
  name: string;
  read(item: unknown): unknown;
}

const field = (item: unknown, name: string): unknown =>
  (item as Record<string, unknown> | null)?.[name];

/** A column for each field of a schema. Nested fields with known names get one each: `quantiles.0.5`. */
export function csvColumns(schema: z.ZodObject): Column[] {
  return fieldsOf(schema).flatMap(([name, type]) => {
    const nested = fieldsOf(type);
    if (nested.length === 0) return [{ name, read: (item) => field(item, name) }];
    return nested.map(([inner]) => ({
      name: `${name}.${inner}`,
      read: (item: unknown) => field(field(item, name), inner),
    }));
  });
}

function fieldsOf(schema: z.core.$ZodType): [string, z.core.$ZodType][] {
  if (schema instanceof z.ZodNullable) return fieldsOf(schema.unwrap());
  if (schema instanceof z.ZodObject) return Object.entries(schema.shape);
  if (schema instanceof z.ZodRecord && schema.keyType instanceof z.ZodEnum) {
    return schema.keyType.options.map((key) => [String(key), schema.valueType]);
  }
  return [];
}

/** A download that is written as it is read. */
export function csvResponse(
  name: string,
  header: readonly string[],
  batches: AsyncIterable<unknown[][]>,
  userAgent = "",
): Response {
  async function* lines(): AsyncGenerator<Buffer> {
    yield Buffer.from(csvLine(header));
    for await (const rows of batches) {
      // An empty chunk would stall the response's stream for good.
      if (rows.length > 0) yield Buffer.from(rows.map((row) => csvLine(row.map(cellOf))).join(""));
    }
  }
  const bytes = R_CLIENT.test(userAgent) ? lines() : markedForExcel(lines());
  return download(`${name}.csv`, "text/csv; charset=utf-8", bytes);
}

/** Excel garbles accents unless a byte-order mark comes first. Plain ASCII is spared the mark. */
async function* markedForExcel(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] | undefined = [];
  let heldBytes = 0;
  for await (const chunk of chunks) {
    if (!held) {
      yield chunk;
      continue;
    }
    held.push(chunk);
    heldBytes += chunk.length;
    if (isAscii(chunk) && heldBytes < MOST_HELD_BYTES) continue;
    yield Buffer.concat([BYTE_ORDER_MARK, ...held]);
    held = undefined;
  }
  if (held) yield Buffer.concat(held);
}

export function download(
  fileName: string,
  type: string,
  bytes: AsyncIterable<Uint8Array> | string,
): Response {
  const disposition = `attachment; filename="${fileName.replace(/[^\w.-]+/g, "_")}"`;
  return new Response(bytes, {
    headers: { "content-type": type, "content-disposition": disposition },
  });
}

function cellOf(value: unknown): CsvValue {
  if (typeof value !== "object" || value === null) return value as CsvValue;
  const isTexts = Array.isArray(value) && value.every((item) => typeof item === "string");
  return isTexts ? value.join("; ") : JSON.stringify(value);
}
