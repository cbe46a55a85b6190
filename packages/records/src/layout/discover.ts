import { headerKey, metricUnitFor, quoted, snakeCase } from "@yearclass/tables";
import type { Column, Kind } from "../kinds/kind.ts";
import { SAMPLE_PARTS } from "../kinds/shared-columns.ts";
import type { FileLayout, Mapping, Source } from "../profiles/profile.ts";
import { knownSpecies } from "../species/species.ts";
import { DATE_PARTS, keysOf, LayoutError, matchHeader, splitUnit } from "./headers.ts";

export interface Discovery {
  columns: Record<string, Source>;
  spread: Mapping[];
  /** Columns whose header names no unit. */
  unitsAssumed: Column[];
}

/** Headers that describe a reading, and so are never a variable of their own. */
const NOT_A_VARIABLE =
  /^(?:id|time|hour|doy|julian|week|lat|lon|depth|year|month|day|note|comment)/;

/**
 * Finds, by their headers, the columns that the profile says nothing of. `free` are the headers
 * that it has not used.
 */
export function discover(
  kind: Kind,
  layout: FileLayout,
  free: string[],
  valuesOf: (header: string) => string[],
): Discovery {
  const spoken = [layout, ...(layout.spread ?? [])].flatMap(({ columns, constants }) =>
    Object.keys({ ...columns, ...constants }),
  );
  const found: Discovery = { columns: {}, spread: [], unitsAssumed: [] };
  const isOpen = (name: string) =>
    kind.columns.some((column) => column.name === name) &&
    !spoken.includes(name) &&
    !found.columns[name];
  let left = free.filter(Boolean);
  const claim = (name: string, source: Source) => {
    found.columns[name] = source;
    left = left.filter((header) => ![source.from, source.sum].flat().includes(header));
  };
  const among = (list: string) => left.filter((header) => keysOf(list).includes(headerKey(header)));

  // A column's own name is taken before any synonym: "count" is not the same in every kind.
  for (const worstRank of [0, Number.POSITIVE_INFINITY]) {
    for (const column of kind.columns.filter(({ name }) => isOpen(name))) {
      const [best, next] = left
        .flatMap((header) => {
          const match = matchHeader(header, column);
          return match && match.rank <= worstRank ? { header, ...match } : [];
        })
        .sort((one, other) => one.rank - other.rank);
      if (!best) continue;
      if (next?.rank === best.rank) {
        const both = `${quoted(best.header)} and ${quoted(next.header)}`;
        throw new LayoutError(
          column.name,
          `${both} could each be this column. Rename or remove one.`,
        );
      }
      claim(column.name, { from: best.header, unit: best.unit?.symbol });
      if (best.isUnitAssumed) found.unitsAssumed.push(column);
    }
  }

  const dateParts = DATE_PARTS.flatMap((list) => among(list).slice(0, 1));
  if (isOpen("date") && dateParts.length === 3) claim("date", { from: dateParts });

  const order = (header: string) => keysOf(SAMPLE_PARTS).indexOf(headerKey(header));
  const sampleParts = among(SAMPLE_PARTS).sort((one, other) => order(one) - order(other));
  if (isOpen("sample") && sampleParts.length > 0) claim("sample", { from: sampleParts });

  const [released] = among("released, release, number released, num released");
  const kept = found.columns.harvested?.from;
  if (isOpen("caught") && released && kept) claim("caught", { sum: [kept, released].flat() });

  if (isOpen("species") && isOpen("count") && kind.mayBeEmpty) {
    found.spread = left.filter(knownSpecies).map((header) => ({
      constants: { species: header },
      columns: { count: header },
    }));
  }
  if (isOpen("variable") && isOpen("value")) {
    const isNumeric = (header: string) =>
      valuesOf(header).some((cell) => /^\s*-?[\d.,]*\d\s*$/.test(cell));
    found.spread = left
      .filter((header) => !NOT_A_VARIABLE.test(headerKey(header)) && isNumeric(header))
      .map(variableOf);
  }
  return found;
}

/** `Water temp (°F)` becomes the variable `water_temp_c`. */
function variableOf(header: string): Mapping {
  const { name, unit } = splitUnit(header);
  const isConverted = unit && metricUnitFor(unit) !== unit;
  const variable = isConverted ? `${name}_${metricUnitFor(unit).symbol}` : snakeCase(header);
  return { constants: { variable }, columns: { value: { from: header, unit: unit?.symbol } } };
}
