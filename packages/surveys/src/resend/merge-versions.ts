import {
  applyVersion,
  type Fields,
  findUnit,
  isGear,
  type Keeps,
  KINDS,
  type KindName,
  partReader,
  type RecordContent,
} from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";
import type { SentSample, StandingRows, StandingSample } from "./samples.ts";

/** A record that comes again, with its rows as they are sent and as they are stored. */
export interface Pair {
  sent: SentSample;
  sentRows: Fields[];
  stored: StandingSample & StandingRows;
}

export interface Merged extends Pair {
  keeps: Keeps | null;
  /** The record once the file is stored. */
  after: RecordContent;
  change: "unchanged" | "extended" | "replaced";
}

type MergeOption = "add" | "replace" | undefined;

/** What each of one waterbody's records keeps when a file brings it again. `columns` are the file's. */
export function mergeVersions(
  kind: KindName,
  pairs: readonly Pair[],
  columns: readonly string[],
  merge: MergeOption,
): Merged[] {
  const parts = merge === "replace" ? [] : partsKept(kind, pairs, merge === "add");
  return pairs.map((pair) => {
    const { sent, sentRows, stored } = pair;
    const fields = merge === "replace" ? [] : fieldsKept(kind, stored.fields, sent.fields, columns);
    const keeps: Keeps | null =
      parts.length + fields.length > 0
        ? { ...(parts.length > 0 && { parts }), ...(fields.length > 0 && { fields }) }
        : null;
    const after = applyVersion(kind, stored, { fields: sent.fields, rows: sentRows }, keeps);
    const change = !holds(after, stored)
      ? "replaced"
      : holds(stored, after)
        ? "unchanged"
        : keeps
          ? "extended"
          : "replaced";
    return { ...pair, keeps, after, change };
  });
}

/**
 * The stored species, or sites, that the file is not about. A file that shares one with an earlier
 * file corrects that file, unless it says which species it recorded.
 */
function partsKept(kind: KindName, pairs: readonly Pair[], keepsAll: boolean): string[] {
  if (!KINDS[kind].addsBy) return [];
  const partOf = partReader(kind);
  const recordedIn = ({ speciesRecorded }: Fields) =>
    Array.isArray(speciesRecorded) ? speciesRecorded.map(String) : [];
  const declared = pairs.flatMap(({ sent }) => recordedIn(sent.fields));
  const sentParts = new Set([
    ...declared,
    ...pairs.flatMap(({ sentRows }) => sentRows.map(partOf)),
  ]);
  // Rows that name no site or stratum are of them all, and so overlap any others.
  if ((sentParts.size === 0 || sentParts.has("")) && !keepsAll) return [];

  const storedParts = pairs.flatMap(({ stored }) =>
    stored.rows.map((row) => ({ part: partOf(row), from: stored.importOf(row) })),
  );
  const kept = [...groupBy(storedParts, ({ from }) => from).values()]
    .map((ofFile) => [...new Set(ofFile.map(({ part }) => part))])
    .filter(
      (parts) =>
        keepsAll ||
        declared.length > 0 ||
        !parts.some((part) => part === "" || sentParts.has(part)),
    );
  const recorded =
    declared.length > 0 ? pairs.flatMap(({ stored }) => recordedIn(stored.fields)) : [];
  return [...new Set([...kept.flat(), ...recorded])].filter((part) => !sentParts.has(part)).sort();
}

/** These describe the file's own catch, and so never pass to another file's. */
const OF_THE_CATCH = ["species_recorded", "pooled_samples"];

/** The stored values for which the file has no column. A figure's error or unit goes with the figure. */
function fieldsKept(
  kind: KindName,
  stored: Fields,
  sent: Fields,
  given: readonly string[],
): string[] {
  const { columns, keepsAttributes, oneOf = [] } = KINDS[kind];
  if (!keepsAttributes && !isGear(kind)) return [];
  const dimensionOf = (unit = "") => findUnit(unit)?.dimension;
  const efforts = columns.filter(
    ({ name, field }) => oneOf.includes(name) && sent[field] !== undefined,
  );
  const absent = columns.filter(
    ({ name, field, unit }) =>
      stored[field] !== undefined &&
      !given.includes(name) &&
      !OF_THE_CATCH.includes(name) &&
      // Hours would contradict the file's nights.
      !(unit && efforts.some((effort) => dimensionOf(effort.unit) === dimensionOf(unit))),
  );
  const attributes = Object.keys(stored.attributes ?? {}).filter((name) => !given.includes(name));
  return [...absent.map(({ field }) => field), ...attributes];
}

/** Whether `whole` has every value and every row of `part`. */
function holds(whole: RecordContent, part: RecordContent): boolean {
  const factsOf = ({ fields: { attributes, ...fields }, rows }: RecordContent) => [
    ...Object.entries({ ...fields, ...(attributes as Fields) }).flatMap(([name, value]) =>
      [value].flat().map((one) => `${name}=${one}`),
    ),
    ...rows.map((row) => JSON.stringify(Object.entries(row).sort())),
  ];
  const left = groupBy(factsOf(whole), (fact) => fact);
  return factsOf(part).every((fact) => left.get(fact)?.pop() !== undefined);
}
