import { Unreadable } from "./errors.ts";

/** Stands for a formula whose result the workbook does not hold. */
export const UNCALCULATED = "#UNCALCULATED!";

const ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!)$/;

const MISSING = new Set([
  "",
  ".",
  "na",
  "n/a",
  "#n/a",
  "nan",
  "null",
  "<null>",
  "<na>",
  "-",
  "--",
  "–",
  "—",
]);

/** Whether cleaned text is one of the usual ways to write "not recorded". */
export function isMissing(text: string): boolean {
  return text.length <= 6 && MISSING.has(text.toLowerCase());
}

/** `Date (mm/dd/yyyy)` as `Date`. */
export function withoutNote(header: string): string {
  return header.replace(/ ?[([][^()[\]]*[)\]]$/, "") || header;
}

/** `Max Depth (m)` and `MaxDepth.m` as `max_depth_m`. */
export function snakeCase(header: string): string {
  const words = header
    .normalize("NFKC")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("_") ?? "";
}

/** Whether a cell labels a row that adds up other rows. */
export function isTotalLabel(text: string): boolean {
  return /^(?:grand |sub-? ?)?(?:totals?|sum):?$/i.test(text);
}

/** Why a cell has no value, if it holds a spreadsheet's error. */
export function spreadsheetError(text: string): Unreadable | undefined {
  if (text === UNCALCULATED) {
    return new Unreadable(
      "This formula was never calculated. Open the workbook in a spreadsheet, and save it again.",
    );
  }
  if (!ERROR.test(text)) return undefined;
  return new Unreadable(
    `This is not a number or a name, but the spreadsheet's error ${text}. Correct the formula, and save again.`,
  );
}
