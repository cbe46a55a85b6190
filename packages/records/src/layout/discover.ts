import { type Column, findUnit, headerKey, type RecordKind, SAMPLE_PARTS } from "@yearclass/domain";
import { quoted } from "@yearclass/tables";
import type { FileLayout, Source } from "../profiles/profile.ts";
import { findByWords } from "./by-words.ts";
import { isSpecies } from "./column-values.ts";
import { wordsOf } from "./header-words.ts";
import { DATE_PARTS, keysOf, LayoutError, matchHeader, placeAmong } from "./headers.ts";
import { multiplyByNets } from "./pooled-samples.ts";
import type { Discovery, Search } from "./search.ts";
import { surveySources } from "./survey-sources.ts";
import { findWideColumns, monthColumns } from "./wide-columns.ts";

/**
 * Finds, by their headers, the columns that the profile says nothing of. `free` are the headers
 * that it has not used, and `supplied` the columns that an option gives.
 */
export function discover(
  kind: RecordKind,
  layout: FileLayout,
  free: string[],
  valuesOf: (header: string) => string[],
  supplied: string[],
): Search {
  const explicit = [layout, ...(layout.spread ?? [])].flatMap(({ columns, constants }) =>
    Object.keys({ ...columns, ...constants }),
  );
  const found: Discovery = { columns: {}, constants: {}, spread: [], unitsAssumed: [], notes: [] };
  const isUnmapped = (name: string) =>
    kind.columns.some((column) => column.name === name) && !explicit.includes(name);
  const isOpen = (name: string) => isUnmapped(name) && !found.columns[name];
  let left = free.filter(Boolean);
  const claim = (name: string, source: Source) => {
    found.columns[name] = source;
    left = left.filter((header) => ![source.from, source.sum].flat().includes(header));
  };
  const among = (list: string) => left.filter((header) => placeAmong(header, keysOf(list)) >= 0);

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

  for (const column of kind.columns.filter(({ name, unit }) => unit && isUnmapped(name))) {
    const source = withUnitColumn(column, free, valuesOf);
    const isUnsure = found.unitsAssumed.includes(column) || isOpen(column.name);
    const isTaken =
      kind.oneOf?.includes(column.name) &&
      Object.values(found.columns).some(({ from }) => from === source?.from);
    if (!source || !isUnsure || isTaken) continue;
    claim(column.name, source);
    found.unitsAssumed = found.unitsAssumed.filter((other) => other !== column);
  }

  // A kind's own year column is the year of its dates too.
  const dateHeaders = [found.columns.year?.from ?? [], left].flat();
  const dateParts = DATE_PARTS.flatMap(
    (list) => dateHeaders.find((header) => placeAmong(header, keysOf(list)) >= 0) ?? [],
  );
  if (isOpen("date") && dateParts.length === 3) claim("date", { from: dateParts });

  const takesMonths = kind.columns.some(({ mayBeMonth }) => mayBeMonth);
  const [year, month] = DATE_PARTS.map((list) => among(list)[0]);
  if (isOpen("date") && takesMonths && year && month) claim("date", { from: [year, month] });
  else if (isOpen("date") && takesMonths && year && isOpen("value"))
    found.spread = monthColumns(year, left);

  const order = (header: string) => placeAmong(header, keysOf(SAMPLE_PARTS));
  const sampleParts = among(SAMPLE_PARTS).sort((one, other) => order(one) - order(other));
  if (isOpen("sample") && sampleParts.length > 0) claim("sample", { from: sampleParts });

  // Words are looser than names, so they never overrule an option or a column for each species.
  const search: Search = {
    kind,
    found,
    left: () => left,
    isOpen: (name) =>
      isOpen(name) &&
      !supplied.includes(name) &&
      !found.spread.some(({ columns, constants }) => name in { ...columns, ...constants }),
    claim,
    valuesOf,
  };

  if (kind.efforts) {
    // The passes of a file that names no site are all of one.
    if (isOpen("sample") && found.columns.pass) found.constants.sample = "1";
    for (const [name, source] of Object.entries(surveySources(found.columns, left, valuesOf)))
      if (isUnmapped(name)) claim(name, source);
  }

  const [released] = among("released, release, number released, num released");
  const kept = found.columns.harvested?.from;
  if (isOpen("caught") && released && kept) claim("caught", { sum: [kept, released].flat() });

  const between = setAndLift(free);
  if (between && isOpen("effort_hours") && isOpen("effort_nights")) {
    claim("effort_hours", { between });
    // A sample's date is its lift's.
    if (isOpen("date") || found.columns.date?.from === between[0].date)
      claim("date", { from: between[1].date });
  }

  if (isOpen("species") && isUnmapped("count") && kind.mayBeEmpty) {
    const species = left.filter(isSpecies);
    // Beside a column per species, a column of counts is their total.
    if (species.length > 0) delete found.columns.count;
    found.spread = species.map((name) => ({
      constants: { species: name },
      columns: { count: name },
    }));
  }
  findByWords(search);
  findWideColumns(search);
  multiplyByNets(search);
  return search;
}

/** `Length` beside `Length units` or `Units`, where the first row's unit suits the column. */
function withUnitColumn(
  column: Column,
  headers: string[],
  valuesOf: (header: string) => string[],
): Source | undefined {
  for (const from of headers.filter((header) => keysOf(column.stems).includes(headerKey(header)))) {
    const [unitFrom] = [headerKey(from), ""].flatMap((stem) =>
      headers.filter((header) =>
        ["unit", "units", "uom"].some((word) => headerKey(header) === stem + word),
      ),
    );
    const unit = unitFrom && findUnit(valuesOf(unitFrom).find((cell) => findUnit(cell)) ?? "");
    if (unit && unit.dimension === findUnit(column.unit ?? "")?.dimension)
      return { from, unitFrom };
  }
  return undefined;
}

/** The columns of two moments, such as Set Date, Set Time, Lift Date and Lift Time. */
function setAndLift(headers: string[]): Source["between"] {
  const [start, end] = ["set start in", "lift end out"].map((list) => {
    const find = (...parts: string[]) =>
      headers.find((header) => {
        const words = wordsOf(header).filter((word) => word !== "net");
        const [moment = "", more] = words.filter((word) => !parts.includes(word));
        return list.split(" ").includes(moment) && !more && words.length === parts.length + 1;
      });
    return { date: find("date") ?? find("date", "time") ?? find("datetime"), time: find("time") };
  });
  if (!start || !end || !start.date !== !end.date || !start.time !== !end.time) return undefined;
  return start.date ? [start, end] : undefined;
}
