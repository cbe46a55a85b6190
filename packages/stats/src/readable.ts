/** A number as a sentence or a table should show it: few digits, no exponent, whole part kept. */
export function readable(value: number, significantDigits = 3): string {
  const whole = Math.abs(value) >= 10 ** (significantDigits - 1);
  const digits = whole
    ? { maximumFractionDigits: 0 }
    : { maximumSignificantDigits: significantDigits };
  return (value === 0 ? 0 : value).toLocaleString("en-US", digits);
}
