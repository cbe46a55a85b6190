export type CsvValue = string | number | boolean | null | undefined;

const STARTS_A_FORMULA = /^\s*'*[=+\-@\uff1d\uff0b\uff0d\uff20]|^[\t\r]/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

/**
 * One line of CSV, with its line end. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe, which this package's readers take off again.
 */
export function csvLine(values: readonly CsvValue[]): string {
  const cells = values.map((value) => {
    if (typeof value !== "string") return String(value ?? "");
    const isRisky = STARTS_A_FORMULA.test(value) && !NEGATIVE_NUMBER.test(value);
    const text = isRisky ? `'${value}` : value;
    return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${cells.join(",")}\r\n`;
}

export function toCsv(headers: readonly string[], rows: Iterable<readonly CsvValue[]>): string {
  let csv = csvLine(headers);
  for (const row of rows) csv += csvLine(row);
  return csv;
}
