/** Making a format costs far more than using one. */
const formats = [new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 })];

/** A number as a sentence or a table should show it: few digits, no exponent, whole part kept. */
export function readable(value: number, significantDigits = 3): string {
  const digits = Math.abs(value) >= 10 ** (significantDigits - 1) ? 0 : significantDigits;
  formats[digits] ??= new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits });
  return formats[digits].format(value === 0 ? 0 : value);
}
