import { z } from "zod";

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  /** As written. A row may be shorter than the header. */
  cells: string[];
  /** Set when the cells cannot be trusted to lie under their headers. */
  problem?: string;
  /** The columns whose value is that of a merged cell which starts in a row above. */
  merged?: number[];
  /** Set when the row is from another file than the one being read, which it names. */
  origin?: string;
  /** Set when the spreadsheet does not show the row. */
  isHidden?: boolean;
}

export const Layout = z.object({
  format: z.enum(["text", "rdb", "workbook", "json", "dbase", "access"]),
  encoding: z.string().optional(),
  delimiter: z.string().optional(),
  sheet: z.string().optional(),
  sheets: z.array(z.string()).optional(),
  headerRow: z.int(),
});
export type Layout = z.infer<typeof Layout>;

/** Every row of a file or a sheet, titles and header among them. */
export interface Grid {
  layout: Omit<Layout, "headerRow">;
  batches(): AsyncIterable<Row[]>;
}

/** A sheet of a workbook, or a table of a database. */
export interface Sheet extends Grid {
  name: string;
  isHidden: boolean;
}

export interface Table {
  layout: Layout;
  headers: string[];
  /** What a careful reader should be told. More may be added while the rows are read. */
  notes: Set<string>;
  /** The rows below the header that are not blank. Each call reads the file afresh. */
  batches(): AsyncIterable<Row[]>;
}

/** The first rows of a file, without reading the rest. */
export async function firstRows(source: Pick<Grid, "batches">, count: number): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of source.batches()) {
    rows.push(...batch.slice(0, count - rows.length));
    if (rows.length === count) break;
  }
  return rows;
}
