/** A header in any case or spacing, or several such in order of preference. */
type ColumnName = string | readonly string[];

/** A table by column. Blanks are null. A column that is absent or unreadable throws. */
export interface AnalysisTable {
  headers: string[];
  /** Each row's number as a spreadsheet shows it. */
  rowNumbers: number[];
  find(name: ColumnName): string | undefined;
  texts(name: ColumnName): (string | null)[];
  numbers(name: ColumnName): (number | null)[];
}

/** Options as they were typed. */
export type TableOptions = Readonly<Record<string, string | undefined>>;

export const YEAR_CLASS_COLUMN = ["year_class", "year"];
export const WATERBODY_COLUMN = ["waterbody", "stock", "lake"];
const KEY_COLUMNS = [...YEAR_CLASS_COLUMN, ...WATERBODY_COLUMN, "region", "species", "survey"];

/** Turns named columns into rows. A blank has no key, so that the schema says what is missing. */
export function rowsOf(
  columns: Record<string, readonly unknown[] | undefined>,
): Record<string, unknown>[] {
  const given = Object.entries(columns).flatMap(([key, values]) => (values ? { key, values } : []));
  return (given[0]?.values ?? []).map((_, row) =>
    Object.fromEntries(
      given.flatMap(({ key, values }) => (values[row] === null ? [] : [[key, values[row]]])),
    ),
  );
}

export function optionalNumbers(table: AnalysisTable, name: ColumnName): unknown[] | undefined {
  return table.find(name) === undefined ? undefined : table.numbers(name);
}

export function optionalTexts(table: AnalysisTable, name: ColumnName): unknown[] | undefined {
  return table.find(name) === undefined ? undefined : table.texts(name);
}

/** The headers that hold measurements: not years, names or other text, nor those listed. */
export function measurementColumns(table: AnalysisTable, except: readonly string[] = []): string[] {
  const taken = new Set([...KEY_COLUMNS, ...except].map((name) => table.find(name)));
  const hasNumbers = (header: string): boolean =>
    table.texts(header).some((text) => text !== null && /^[-+−]?[.,]?\d[\d.,eE+\-\s]*$/.test(text));
  return table.headers.filter((header) => header && !taken.has(header) && hasNumbers(header));
}

/** The column that an option names, or else the first of measurements. */
export function chosenColumn(table: AnalysisTable, given: string | undefined): string {
  const column = given ?? measurementColumns(table)[0];
  if (column !== undefined) return table.find(column) ?? column;
  throw new Error(`The file has no column of measurements, only ${table.headers.join(", ")}.`);
}

/** Columns such as `cpue_age0` and `age 2`, youngest first. */
export function ageColumns(table: AnalysisTable): { header: string; age: number }[] {
  return table.headers
    .flatMap((header) => {
      const age = /(?:^|[^a-z])age[\s_-]?(\d+)(?!\d)/i.exec(header)?.[1];
      return age === undefined ? [] : { header, age: Number(age) };
    })
    .sort((left, right) => left.age - right.age);
}

export function listOption(text: string | undefined): string[] | undefined {
  return text?.split(",").flatMap((item) => item.trim() || []);
}

/** Text that is no number is passed on, so that the schema names the option at fault. */
export function numberOption(text: string | undefined): number | string | undefined {
  return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
}
