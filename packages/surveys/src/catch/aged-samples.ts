import { GEAR_NAMES, type Season, seasonOf, type WaterbodyRecords } from "@yearclass/domain";
import { groupBy, sum } from "@yearclass/stats";
import { yearOf } from "../calendar.ts";
import { inOrder } from "../sample-order.ts";
import type { AgedRow } from "./age-length-key.ts";
import { groupSurveys, type SurveyMember } from "./group-surveys.ts";

export interface AgedSample {
  id: string;
  date: string;
  /** Those of the survey that was under way on its date. */
  year: number;
  season: Season;
  species: string;
  /** Only the fish of a plus group have `plusGroup`. */
  rows: AgedRow[];
}

/** Two files hold the same fish, whatever their dates, if this share of the fewer match. */
const SAME_FISH_SHARE = 0.8;

/** Every fish with both an age and a length, once, from survey files and from age files. */
export function agedSamples(records: WaterbodyRecords): AgedSample[] {
  const inSurveys: Omit<AgedSample, "year" | "season">[] = [];
  for (const gear of GEAR_NAMES) {
    for (const { id, date, rows } of records[gear] ?? []) {
      const aged = rows.filter(
        (fish): fish is typeof fish & AgedRow =>
          fish.age !== undefined && fish.lengthMm !== undefined,
      );
      for (const [species, fish] of groupBy(aged, (row) => row.species))
        inSurveys.push({ id, date, species, rows: fish });
    }
  }
  if (inSurveys.length === 0 && !records.ages) return [];

  const surveys = GEAR_NAMES.flatMap((gear) => groupSurveys<SurveyMember>(records[gear] ?? []));
  const dated = [...inSurveys, ...(records.ages ?? [])].map((sample, at) => {
    const { date } = sample;
    const { year = yearOf(date), season = seasonOf(date) } =
      surveys.find(({ from, to }) => from <= date && date <= to) ?? {};
    return { ...sample, year, season, isApart: at >= inSurveys.length };
  });
  const ordered = inOrder(dated, ({ date, species, id }) => [date, species, id]);
  return [
    ...groupBy(ordered, ({ year, season, species }) => `${year} ${season} ${species}`).values(),
  ].flatMap((alike) => {
    const [apart, caught] = [
      alike.filter((one) => one.isApart),
      alike.filter((one) => !one.isApart),
    ];
    return withOnePlusGroup([...caught, ...withoutRepeats(apart, caught)]);
  });
}

const fishIn = (samples: AgedSample[]) =>
  sum(samples.flatMap(({ rows }) => rows.map(({ count }) => count)));

/** The fish of age files, less those that the season's survey files have with the same length and age. */
function withoutRepeats(apart: AgedSample[], caught: AgedSample[]): AgedSample[] {
  if (apart.length === 0 || caught.length === 0) return apart;
  const unmatched = (byDate: boolean): AgedSample[] => {
    const keyOf = ({ date }: AgedSample, { lengthMm, age }: AgedRow) =>
      `${byDate && date} ${Math.round(lengthMm)} ${age}`;
    const left = new Map<string, number>();
    for (const sample of caught)
      for (const row of sample.rows)
        left.set(keyOf(sample, row), (left.get(keyOf(sample, row)) ?? 0) + row.count);
    return apart.map((sample) => ({
      ...sample,
      rows: sample.rows.flatMap((row) => {
        const known = left.get(keyOf(sample, row)) ?? 0;
        left.set(keyOf(sample, row), Math.max(0, known - row.count));
        return row.count > known ? { ...row, count: row.count - known } : [];
      }),
    }));
  };
  const onAnyDate = unmatched(false);
  const matched = fishIn(apart) - fishIn(onAnyDate);
  return matched >= SAME_FISH_SHARE * Math.min(fishIn(apart), fishIn(caught))
    ? onAnyDate
    : unmatched(true);
}

function withOnePlusGroup(samples: AgedSample[]): AgedSample[] {
  const rows = samples.flatMap((sample) => sample.rows);
  if (plusAgeOf(rows) !== undefined || !rows.some(({ plusGroup }) => plusGroup)) return samples;
  return samples.map((sample) => ({
    ...sample,
    rows: sample.rows.map(({ plusGroup: _, ...row }) => row),
  }));
}

/** "8+" after plain ages is a plus group. In "0+, 1+, 2+" the sign only means a summer's growth. */
export function plusAgeOf(
  fish: readonly { age?: number; plusGroup?: boolean }[],
): number | undefined {
  const [plusAge, other] = new Set(fish.filter(({ plusGroup }) => plusGroup).map(({ age }) => age));
  const isLast =
    plusAge !== undefined &&
    other === undefined &&
    fish.some(({ age = Infinity }) => age < plusAge);
  return isLast ? plusAge : undefined;
}
