import { spreadsheetError } from "./cell-text.ts";
import { Unreadable } from "./errors.ts";

export type DecimalMark = "point" | "comma";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const WITH_POINT = /^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ '’]\d{3})+)(?:\.\d*)?$/;
const WITH_COMMA =
  /^[-+]?(?:\d*,\d+(?:e[-+]?\d+)?|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ '’]\d{3})+)(?:,\d+)?)$/i;

const NOT_A_NUMBER = new Unreadable("This is not a number. Correct it, or leave it blank.");
const EITHER = new Unreadable(
  "This could have a decimal mark or a thousands separator, and the file does not show which. Set the decimal option (--decimal) to point or comma.",
  "decimal",
);

/** What cleaned text means under each decimal mark: NaN where it means nothing. */
function numberReadings(cleaned: string): Record<DecimalMark, number> {
  const text = cleaned.replace(/^[−–]/, "-");
  const grouped = (pattern: RegExp, separators: RegExp) =>
    pattern.test(text) ? Number(text.replace(separators, "").replace(",", ".")) : Number.NaN;
  return {
    point: PLAIN.test(text) ? Number(text) : grouped(WITH_POINT, /[, '’]/g),
    comma: grouped(WITH_COMMA, /[. '’]/g),
  };
}

/** A number in any usual notation. `mark` matters only for the likes of 1,234 and 1.234. */
export function parseNumber(cleaned: string, mark: DecimalMark | undefined): number | Unreadable {
  const { point, comma } = numberReadings(cleaned);
  if (Number.isFinite(point) && Number.isFinite(comma) && point !== comma) {
    return mark ? { point, comma }[mark] : EITHER;
  }
  const value = Number.isNaN(point) ? comma : point;
  // Adding zero turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : (spreadsheetError(cleaned) ?? NOT_A_NUMBER);
}

/** The decimal mark that this text proves, if it can be read in one way only. */
export function provenMark(cleaned: string): DecimalMark | undefined {
  if (!/[.,]/.test(cleaned)) return undefined;
  const { point, comma } = numberReadings(cleaned);
  if (Number.isNaN(point) === Number.isNaN(comma)) return undefined;
  return Number.isNaN(comma) ? "point" : "comma";
}
