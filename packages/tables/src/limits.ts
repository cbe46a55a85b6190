const MEGABYTE = 1024 * 1024;

/** Far above real use: a state's ten years of fish records are about 20 MB. */
export const LIMITS = {
  bytes: 2048 * MEGABYTE,
  unpackedBytes: 2048 * MEGABYTE,
  /** For gzip and zip, past `ratioFromBytes`. Survey data shrink 5 to 30 times. */
  gzipRatio: 200,
  ratioFromBytes: 100 * MEGABYTE,
  /** Also for a zip file and an Access database, which are likewise held in memory. */
  workbookBytes: 100 * MEGABYTE,
  /** Unpacked. Excel's million rows, with twenty columns, take about this much. */
  sheetBytes: 800 * MEGABYTE,
  /** A workbook's distinct texts are held in memory while its rows stream past. */
  workbookTextBytes: 64 * MEGABYTE,
  filesInZip: 1_000,
  columns: 1_000,
  /** The most that Excel holds in a cell. */
  cellCharacters: 32_767,
  rowCharacters: 1_000_000,
  /** One after another. Excel may save a million below a table. */
  blankRows: 2_000_000,
  /** For tables that are held whole: those of `fit`, `hindcast` and `analyze`, and effort files. */
  wholeTableCells: 5_000_000,
  /** Samples, interviews or readings in one import. */
  samples: 1_000_000,
  waterbodies: 100_000,
} as const;

export function megabytes(bytes: number): string {
  return `${(bytes / MEGABYTE).toLocaleString("en-US")} MB`;
}
