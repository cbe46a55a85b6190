const LOCALE = "en-US";
const BLANK = "–";

const significant = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 3 });
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const day = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium" });
const minute = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeStyle: "short" });

export type Maybe = number | null | undefined;

const withMinus = (text: string): string => text.replace(/^-/, "−");

/** An estimate, to three significant digits. */
export function number(value: Maybe): string {
  if (value === null || value === undefined) return BLANK;
  const size = Math.abs(value);
  if (size < 1e-12) return "0";
  return withMinus(
    size < 1e-4 || size >= 1e10 ? value.toExponential(2) : significant.format(value),
  );
}

export function fixed(value: Maybe, decimals: number): string {
  return value === null || value === undefined
    ? BLANK
    : withMinus(value.toFixed(decimals).replace(/^-(?=[0.]+$)/, ""));
}

export function count(value: Maybe): string {
  return value === null || value === undefined ? BLANK : whole.format(value);
}

/** Rounding never makes a chance look impossible or certain. */
export function percent(share: Maybe): string {
  if (share === null || share === undefined) return BLANK;
  if (share > 0 && share < 0.005) return "<1%";
  if (share < 1 && share >= 0.995) return ">99%";
  return withMinus(`${Math.round(share * 100)}%`);
}

export const pValue = (p: Maybe): string => ((p ?? 1) < 0.001 ? "<0.001" : fixed(p, 3));

export const span = (from: Maybe, to: Maybe): string => `${number(from)} to ${number(to)}`;

export const date = (timestamp: string): string => day.format(new Date(timestamp));

export const time = (timestamp: string): string => minute.format(new Date(timestamp));

export function plural(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

export const waterbodies = (value: number): string => plural(value, "waterbody", "waterbodies");

export const yearClasses = (value: number): string => plural(value, "year class", "year classes");

/** A name such as `trap-net` or `weak_forecast`, as the start of a sentence. */
export function words(name: string): string {
  const spaced = name.replace(/[_-]/g, " ");
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** A name that the API accepts in a path. */
export function slug(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 100);
}
