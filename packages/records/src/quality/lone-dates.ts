import type { PendingSample } from "../pending-sample.ts";
import type { Findings } from "./findings.ts";

const DAY_MILLISECONDS = 86_400_000;
/** Spring and fall surveys lie further apart, but each has more than one sample. */
const FAR_DAYS = 120;
const NEAR_DAYS = 14;
const TIMES_USUAL_GAP = 3;
const FEWEST_OTHERS = 4;

/** Warns of one sample's date that is far from all the file's others, or from those beside it. */
export function warnOfLoneDates(samples: PendingSample[], findings: Findings): void {
  // The variables of one row are one visit.
  const visits = samples.filter(
    ({ fields, firstRow }, at) => fields.date && firstRow !== samples[at - 1]?.firstRow,
  );
  const byDate = new Map<unknown, { day: number; visits: number; first: PendingSample }>();
  for (const first of visits) {
    const known = byDate.get(first.fields.date);
    if (known) known.visits++;
    else {
      const day = Date.parse(String(first.fields.date)) / DAY_MILLISECONDS;
      byDate.set(first.fields.date, { day, visits: 1, first });
    }
  }
  if (visits.length <= FEWEST_OTHERS) return;

  const lone = new Map<PendingSample, unknown>();
  const dates = [...byDate.values()].sort((one, other) => one.day - other.day);
  const gaps = dates.slice(1).map(({ day }, at) => day - (dates[at]?.day ?? day));
  const usual = gaps.slice(1, -1).reduce((most, gap) => Math.max(most, gap), 0);
  for (const [end, next] of [dates.slice(0, 2), dates.slice(-2).reverse()]) {
    if (!end || !next || end.visits > 1) continue;
    const isFar = Math.abs(end.day - next.day) > Math.max(FAR_DAYS, TIMES_USUAL_GAP * usual);
    if (isFar) lone.set(end.first, next.first.fields.date);
  }

  const dayOf = ({ fields }: PendingSample) => byDate.get(fields.date)?.day ?? 0;
  for (const { first: sample } of dates.filter((date) => date.visits === 1)) {
    const at = placeOf(visits, sample);
    const [before, after] = [visits[at - 1], visits[at + 1]];
    if (before?.waterbody !== sample.waterbody || after?.waterbody !== sample.waterbody) continue;
    const isBetween = Math.abs(dayOf(before) - dayOf(after)) <= NEAR_DAYS;
    if (isBetween && Math.abs(dayOf(sample) - dayOf(before)) > FAR_DAYS)
      lone.set(sample, before.fields.date);
  }

  for (const [sample, other] of lone) {
    const value = String(sample.fields.date);
    const message = `${value} is far from the dates beside it, such as ${other}. Check its year and month.`;
    findings.warnOf(sample, "lone-date", () => ({ row: sample.firstRow, value, message }));
  }
}

/** Samples are in the order of their numbers. */
function placeOf(samples: PendingSample[], { number }: PendingSample): number {
  let [low, high] = [0, samples.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((samples[middle]?.number ?? 0) < number) low = middle + 1;
    else high = middle;
  }
  return low;
}
