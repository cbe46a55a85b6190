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

export const WATERBODY_COLUMN = ["waterbody", "stock", "lake"];
const KEY_COLUMNS = ["year_class", "year", ...WATERBODY_COLUMN, "region", "species", "survey"];

/**
 * Turns named columns into rows. A blank has no key, so that the schema says what is missing, and
 * `row` lets a message say where.
 */
export function rowsOf(
  table: AnalysisTable,
  columns: Record<string, readonly unknown[] | undefined>,
): Record<string, unknown>[] {
  const given = Object.entries(columns).flatMap(([key, values]) => (values ? { key, values } : []));
  return table.rowNumbers.map((row, i) => ({
    row,
    ...Object.fromEntries(
      given.flatMap(({ key, values }) => (values[i] === null ? [] : [[key, values[i]]])),
    ),
  }));
}

/** The year classes of fish of these ages. Beside an age, `year` is the year of the survey. */
export function yearClassesOf(
  table: AnalysisTable,
  ages: readonly (number | null)[],
): (number | null)[] | undefined {
  if (table.find("year_class") !== undefined) return table.numbers("year_class");
  if (table.find("year") === undefined) return undefined;
  return table.numbers("year").map((year, row) => (year === null ? null : year - (ages[row] ?? 0)));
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
