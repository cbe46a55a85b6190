import { at, type Random, range, sum } from "@yearclass/stats";
import { noise, stream } from "./chance.ts";
import { COVARIATE_EFFECTS, type Fishery, WALLEYE } from "./fisheries.ts";
import type { Lake } from "./lake.ts";

export const LAST_YEAR = 2025;
export const NEXT_SEASON = LAST_YEAR + 1;

const DECLINES_BEGIN = 2012;
const YEARS_TO_SETTLE = 12;
const USUAL_MAY_TEMPERATURE_C = 13;
const USUAL_CHLOROPHYLL = 20;
const ADULT_SURVEY_CHANCE = 0.3;

/** What all of a region's lakes share in a year. */
interface RegionalYear {
  year: number;
  /** Added to ln(age 0), beyond what the covariates explain. */
  yearEffect: number;
  /** The spring's warmth or wetness, in standard deviations. */
  weather: number;
}

export interface TrueYear {
  year: number;
  yearEffect: number;
  mayTemperatureC: number;
  chlorophyll: number;
  springPoolPercent: number;
  /** The adults that produced this year class. */
  spawners: number;
  /** From age 0 up, in the fishery's units. */
  abundanceAtAge: number[];
  adults: number;
  fallSurvey: boolean;
  /** Spring netting with mark-recapture, on walleye lakes. */
  adultSurvey: boolean;
}

export function regionalYears(seed: string, fishery: Fishery, firstYear: number): RegionalYear[] {
  return range(firstYear - YEARS_TO_SETTLE, NEXT_SEASON + 1).map((year) => {
    const random = stream(seed, fishery.region, year);
    const notable = fishery.notableYears.get(year);
    if (notable !== undefined) return { year, yearEffect: notable, weather: 0 };
    return { year, yearEffect: fishery.spread.year * random.normal(), weather: random.normal() };
  });
}

/** A lake's true history, after some unrecorded years that let its age structure settle. */
export function simulatePopulation(lake: Lake, region: readonly RegionalYear[]): TrueYear[] {
  const { fishery } = lake;
  const random = stream(lake.seed, "population");
  const adultsOf = (atAge: number[]) => sum(atAge.slice(fishery.adultAge));
  let previous = typicalAbundance(lake);

  const years = region.map(({ year, yearEffect, weather }) => {
    const conditions = {
      mayTemperatureC: USUAL_MAY_TEMPERATURE_C + 1.1 * weather + 0.9 * random.normal(),
      chlorophyll: lake.chlorophyll * noise(random, 0.3),
      springPoolPercent: 0.15 * weather + 0.2 * random.normal(),
    };
    const abundanceAtAge = [0, ...survivors(previous, lake, random)];
    const adults = adultsOf(abundanceAtAge);
    const spawners = fishery.spawnerYearOffset === 0 ? adults : adultsOf(previous);
    const decline = lake.trend * Math.max(0, year - DECLINES_BEGIN);
    const departure = lake.lakeEffect + yearEffect + decline + covariateEffect(lake, conditions);
    abundanceAtAge[0] = age0(spawners, departure, fishery, random);
    previous = abundanceAtAge;

    const fallSurvey = random.uniform() < lake.surveyChance;
    const adultSurvey = random.uniform() < ADULT_SURVEY_CHANCE && fishery === WALLEYE;
    const surveys = { fallSurvey, adultSurvey: adultSurvey && lake.surveyChance > 0 };
    return { year, yearEffect, ...conditions, spawners, abundanceAtAge, adults, ...surveys };
  });
  return years.slice(YEARS_TO_SETTLE);
}

function typicalAbundance({ fishery, survival }: Lake): number[] {
  const { typicalAge0, firstWinter, oldestAge } = fishery;
  const age1 = firstWinter.scale * typicalAge0 ** firstWinter.exponent;
  return [typicalAge0, ...range(0, oldestAge).map((years) => age1 * survival ** years)];
}

function survivors(lastYear: number[], lake: Lake, random: Random): number[] {
  const { scale, exponent, sd } = lake.fishery.firstWinter;
  const age1 = scale * at(lastYear, 0) ** exponent * noise(random, sd);
  const survival = lake.survival * noise(random, 0.06);
  return [age1, ...lastYear.slice(1, -1).map((abundance) => abundance * survival)];
}

function covariateEffect(
  { fishery, areaHa }: Lake,
  year: Pick<TrueYear, "mayTemperatureC" | "chlorophyll" | "springPoolPercent">,
): number {
  const effects = COVARIATE_EFFECTS;
  if (fishery === WALLEYE) {
    const warmth = effects.mayTemperatureC * (year.mayTemperatureC - USUAL_MAY_TEMPERATURE_C);
    return warmth + effects.lnAreaHa * Math.log(areaHa / fishery.medianAreaHa);
  }
  const food = effects.lnChlorophyll * Math.log(year.chlorophyll / USUAL_CHLOROPHYLL);
  return food + effects.springPoolPercent * year.springPoolPercent;
}

/** Outright failure is likelier where, and when, recruitment is poor anyway. */
function age0(spawners: number, departure: number, fishery: Fishery, random: Random): number {
  const failureOdds = fishery.failureChance * Math.exp(-departure);
  const failed = random.uniform() < failureOdds / (1 + failureOdds);
  const { lnAlpha, beta } = fishery.ricker;
  const residual = fishery.spread.residual * random.normal();
  return failed ? 0 : spawners * Math.exp(lnAlpha - beta * spawners + departure + residual);
}
