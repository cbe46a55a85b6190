import { metricUnitFor } from "@yearclass/domain";
import { parseMonth, quoted, snakeCase } from "@yearclass/tables";
import type { Mapping, Source } from "../profiles/profile.ts";
import { numbersAmong } from "./column-values.ts";
import { wordsOf } from "./header-words.ts";
import { splitUnit } from "./headers.ts";
import type { Search } from "./search.ts";

/** Headers that describe a reading, and so are never a variable of their own. */
const NOT_A_VARIABLE =
  /^(?:id|time|timestamp|unix|hour|doy|julian|week|lat|latitude|lon|long|longitude|year|month|day|notes?|comments?|n|sd|se|\d+)(?:_|$)|^depth(?:_m|_ft)?$|_(?:id|cd|code|flag|se|sd|attributes)$|^$/;
const IDENTIFIER =
  /^(?:wbic|mwbc|objectid|fid|huc\d*|(?:record|row|scan|serial|line)(?: id)?)$|\b(?:seq|sequence|survey|site|station|lake|waterbody|project|county|permit|gear|sample) (?:id|code)$|\bdate\b/;
const ERROR_WORDS = /\b(?:(cv|coefficient variation|rse|pse)|se|(?:std|standard) err(?:or)?)\b/;
const BOUND = /\b(?:ci|cl|[lu]c[il]|confidence)(?:\d\d)?\b|^(?:lower|upper)(?: ?\d\d)?$/;
/** The CV of these is a measure in its own right, such as that of May's temperatures. */
const VARIES = /temp|level|flow|discharge|elevation/;
/** As in `Temp, °F (LGR S/N: 111, SEN S/N: 111)` or `Ch:1 - Temperature (°C) #2051`. */
const LOGGER_MARKS = /\s*\([^()]*\b(?:S\/N|SN|serial)\b[^()]*\)|,?\s*#\d{4,}|^Ch: ?\d+ - /gi;
/** No estimate worth storing has a CV above this, so a column with larger ones is in percent. */
const LARGEST_CV = 2;

/** Makes a variable or an index of each column of numbers, in a file that has them side by side. */
export function findWideColumns(search: Search): void {
  const { found, isOpen, valuesOf } = search;
  const numeric = search
    .left()
    .filter((header) => valuesOf(header).some((cell) => /^\s*-?[\d.,]*\d\s*$/.test(cell)));
  const value = found.columns.value?.from;
  if (typeof value === "string" && isOpen("se")) {
    const se = standardErrorOf(value, [value], numeric, search);
    if (se) search.claim("se", se);
  }
  if (!isOpen("value")) return;

  const measured = numeric.filter(
    (header) => !NOT_A_VARIABLE.test(snakeCase(header)) && !IDENTIFIER.test(plain(header)),
  );
  if (isOpen("variable")) found.spread = variablesOf(measured);
  if (!isOpen("index")) return;
  const indices = measured.filter(
    (header) => !BOUND.test(plain(header)) && !measured.some((other) => isErrorOf(header, other)),
  );
  found.spread = indices.map((header) => {
    const se = isOpen("se") && standardErrorOf(header, indices, numeric, search);
    return {
      constants: { index: snakeCase(header) },
      columns: { value: { from: header }, ...(se && { se }) },
    };
  });
}

/** For a table with a row for each year and a column for each month. */
export function monthColumns(year: string, headers: string[]): Mapping[] {
  return headers.flatMap((value) => {
    const monthAndDay = /^[a-z]+$/i.test(value) && parseMonth(`2000 ${value}`)?.slice(5);
    return monthAndDay ? { columns: { date: { from: year, monthAndDay }, value } } : [];
  });
}

function plain(header: string): string {
  return wordsOf(header).join(" ");
}

/** What an SE or a CV is of: empty if its header does not say, and undefined for other headers. */
function subjectOf(header: string): string | undefined {
  const words = plain(header);
  if (!ERROR_WORDS.test(words) || VARIES.test(words)) return undefined;
  return words
    .replace(ERROR_WORDS, "")
    .replace(/\b(?:percent|pct)\b/, "")
    .trim();
}

function isErrorOf(header: string, estimate: string): boolean {
  const subject = subjectOf(header);
  if (!subject) return subject === "";
  return header !== estimate && ` ${plain(estimate)} `.includes(` ${subject} `);
}

/** An SE or a CV belongs to the index that it names, or else to the one just before it. */
function standardErrorOf(
  index: string,
  indices: string[],
  numeric: string[],
  { found, valuesOf }: Search,
): Source | undefined {
  const own = numeric.filter((header, at) => {
    const named = indices.filter((one) => isErrorOf(header, one));
    const exact = named.find((one) => plain(one) === subjectOf(header));
    const before = numeric.slice(0, at).findLast((one) => named.includes(one));
    return (exact ?? before ?? named[0]) === index;
  });
  const isCv = (header: string) => ERROR_WORDS.exec(plain(header))?.[1] !== undefined;
  const from = own.find((header) => !isCv(header)) ?? own[0];
  if (from === undefined || !isCv(from)) return from ? { from } : undefined;

  const isPercent =
    /percent|pct|pse/.test(plain(from)) ||
    numbersAmong(valuesOf(from)).some((cv) => cv > LARGEST_CV);
  found.notes.push(
    `The standard error of ${quoted(index)} was worked out from ${quoted(from)}, read as ${isPercent ? "a percentage" : "a fraction"}.`,
  );
  return { from, times: isPercent ? [index, 0.01] : [index] };
}

/** `Water temp (°F)` becomes `water_temp_c`, unless the file has that in °C as well. */
function variablesOf(headers: string[]): Mapping[] {
  const unmarked = headers.map((header) => header.replace(LOGGER_MARKS, ""));
  const all = headers.map((header, at) => {
    const written = unmarked[at] ?? header;
    const { name, unit } = splitUnit(written);
    const metric = unit && metricUnitFor(unit);
    const isRenamed = metric && (metric !== unit || unit.dimension === "temperature");
    const variable = isRenamed ? `${name}_${metric.symbol}` : snakeCase(written);
    // Two sensors of one logger differ only in their serial numbers.
    const isTwin = unmarked.filter((other) => other === written).length > 1;
    const serial = isTwin ? header.match(/\d+/g)?.slice(-1) : undefined;
    return {
      header,
      variable: [variable, ...(serial ?? [])].join("_"),
      unit,
      isConverted: metric !== unit,
    };
  });
  const metric = new Set(all.filter((one) => !one.isConverted).map(({ variable }) => variable));
  return all
    .filter(({ variable, isConverted }) => !(isConverted && metric.has(variable)))
    .map(({ header, variable, unit }) => ({
      constants: { variable },
      columns: { value: { from: header, unit: unit?.symbol } },
    }));
}
