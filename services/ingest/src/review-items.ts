import { type KindName, waterbodyKey } from "@yearclass/domain";
import { type ImportWarning, placeOf, type Reading } from "@yearclass/records";
import { groupBy } from "@yearclass/stats";
import type { NewReviewItem } from "@yearclass/store";
import type { ResendWarning } from "@yearclass/surveys";
import type { Reconciliation } from "./reconcile.ts";

const MOST_ITEMS = 10_000;
const MOST_LISTED = 25;

/** The first few of each code, and then their number. The review queue has them all. */
export function reportedWarnings(warnings: readonly ResendWarning[]): ImportWarning[] {
  return [...groupBy(warnings, ({ code }) => code)].flatMap(([code, alike]) => {
    const listed = alike
      .slice(0, code === "several-designs" ? 1 : MOST_LISTED)
      .map(asImportWarning);
    const more = alike.length - listed.length;
    const message = `The same kind of warning holds for ${more} more, each a waterbody's year. Once the file is stored, the review queue lists them.`;
    return more > 0 ? [...listed, { code, message, count: more }] : listed;
  });
}

function asImportWarning({ code, message, sample }: ResendWarning): ImportWarning {
  return { code, message, row: sample.firstRow, ...placeOf(sample) };
}

/** An import's warnings for the review queue. */
export function reviewItemsOf(
  { importId, kind }: { importId: number; kind: KindName },
  reading: Reading,
  { unchanged, warnings }: Pick<Reconciliation, "unchanged" | "warnings"> = {
    unchanged: new Set(),
    warnings: [],
  },
): NewReviewItem[] {
  const itemOf = ({
    code,
    message,
    waterbody,
    date,
    row,
    column,
    value,
    count = 1,
  }: ImportWarning): NewReviewItem => ({
    ...{ importId, kind, code, message, date, row, column, value },
    waterbody: waterbody === undefined ? null : waterbodyKey(waterbody),
    cases: count,
    doubted: [],
    leastFactor: 1,
  });

  // A sample that comes again unchanged is in the queue already, or has been accepted.
  const passed = new Set([...unchanged, ...reading.rejectedSamples]);
  const ofSamples = reading.doubts.flatMap(({ samples, kind, species, factor = 1, ...doubt }) => {
    const doubted = [...samples]
      .filter((number) => !passed.has(number))
      .map((number) => `${importId}-${number}`);
    return doubted.length > 0
      ? { ...itemOf(doubt), kind, species, doubted, leastFactor: Math.min(factor, 1e6) }
      : [];
  });
  const ofStored = warnings.map((warning) => ({
    ...itemOf(asImportWarning(warning)),
    kind: warning.sample.kind,
    doubted: warning.records?.map(({ id }) => id) ?? [],
  }));
  const isListed = (warning: ImportWarning) =>
    reading.doubts.some(({ code, row }) => code === warning.code && row === warning.row);
  return [
    ...ofSamples,
    ...ofStored,
    ...reading.warnings.filter((warning) => !isListed(warning)).map(itemOf),
  ].slice(0, MOST_ITEMS);
}
