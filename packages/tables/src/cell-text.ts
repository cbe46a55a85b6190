const PLAIN = /^[!-&(-<>-~](?:[ -~]*[!-~])?$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes start with ESC.
const COLOUR_CODES = /\u001b\[[0-9;]*m/g;
const INVISIBLE = /[\p{Cc}\p{Cs}\u00ad\u200b\u2060\ufeff]/gu;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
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

/** A cell as its writer meant it: no outer, doubled or invisible spaces, and accents composed. */
export function cleanText(cell: string): string {
  if (cell === "" || (PLAIN.test(cell) && !cell.includes("  "))) return cell;
  return cell
    .replace(COLOUR_CODES, "")
    .replace(/[^\S\ufeff]/g, " ")
    .replace(INVISIBLE, "")
    .replace(FULL_WIDTH, (letter) => letter.normalize("NFKC"))
    .replace(/ {2,}/g, " ")
    .trim()
    .normalize("NFC")
    .replace(/^="([^"]*)"$/, "$1")
    .replace(/^'(?='*[=+\-@])/, "");
}

/** Whether cleaned text is one of the usual ways to write "not recorded". */
export function isMissing(text: string): boolean {
  return text.length <= 6 && MISSING.has(text.toLowerCase());
}

/** `TL_mm`, `TL (mm)` and `tlmm` are one header. */
export function headerKey(header: string): string {
  return header
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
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
