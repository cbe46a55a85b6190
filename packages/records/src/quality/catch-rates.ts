import { waterbodyKey } from "@yearclass/domain";
import { groupBy, readable } from "@yearclass/stats";
import type { CatchRate, ImportWarning } from "../reading.ts";

/** One waterbody's samples of one season, as far as they have been read. */
export interface SurveyTally {
  waterbody: string;
  year: number;
  index: string;
  effort: number;
  catches: Map<string, { fish: number }>;
  /** False once a sample is set aside, because the tally still includes its fish. */
  isWhole: boolean;
}

const FEWEST_YEARS = 3;
/** Year classes differ tenfold in nature, so only a rate well past all others is questioned. */
const FAR_RATIO = 5;
const MOST_WARNINGS = 20;

export function catchRatesOf(surveys: Iterable<SurveyTally>): CatchRate[] {
  return [...surveys]
    .filter(({ isWhole }) => isWhole)
    .flatMap(({ waterbody, year, index, effort, catches }) =>
      [...catches].map(([species, { fish }]) => ({
        waterbody,
        year,
        species,
        index,
        value: fish / effort,
      })),
    );
}

/** Warns of rates five times above, or below, all of three or more other years in `history`. */
export function checkCatchRates(
  rates: CatchRate[],
  history: CatchRate[],
): { rate: CatchRate; warning: ImportWarning }[] {
  const seriesOf = (rate: CatchRate) =>
    JSON.stringify([waterbodyKey(rate.waterbody), rate.species, rate.index]);
  const series = groupBy(history, seriesOf);

  const warnings = rates.flatMap((rate) => {
    const others = (series.get(seriesOf(rate)) ?? []).filter(({ year }) => year !== rate.year);
    const values = others.map(({ value }) => value);
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    const isFar = rate.value > highest * FAR_RATIO || rate.value < lowest / FAR_RATIO;
    if (others.length < FEWEST_YEARS || highest === 0 || !isFar) return [];
    const warning = {
      code: "unusual-catch-rate",
      value: readable(rate.value),
      message: `${rate.waterbody}'s ${rate.index} for ${rate.species} in ${rate.year} is ${readable(rate.value)}, against ${readable(lowest)} to ${readable(highest)} in ${others.length} other years. Check the effort, its unit and the counts.`,
    };
    return { rate, warning };
  });
  return warnings.slice(0, MOST_WARNINGS);
}
