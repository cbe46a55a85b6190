import { at, dot, range, seededRandom } from "@yearclass/stats";
import type { YearClassSize } from "../advice/advice-inputs.ts";
import { type AgeFate, lifetime, survivorship } from "../per-recruit/age-schedule.ts";
import type { FishPerTrip } from "../per-recruit/harvest-rules.ts";
import type { HarvestPlanRequest } from "./harvest-plan.ts";

/**
 * A year class, in the unit of the recruit index. It should carry the draw's parameter error and
 * any bias correction. `shock` is a standard normal deviate that all scenarios share in that draw
 * and year, so that they differ by their rules and not by luck.
 */
export type Recruitment = (
  draw: number,
  yearClass: number,
  spawners: number,
  shock: number,
) => number;

export interface Stock {
  /** The first year projected. */
  year: number;
  /** Adults at the start of that year, in the unit that `recruitment` takes. */
  adults: { median: number; lnSd: number };
  /** The means of the history. They fix how many adults a unit of the recruit index becomes. */
  usual: { adults: number; recruits: number };
  /** Year classes already observed. Other past ones are taken to have been usual. */
  recruits?: readonly YearClassSize[];
  recruitment: Recruitment;
  /** Needed for bag limits. */
  fishPerTrip?: FishPerTrip;
}

/** What all scenarios start from. */
export interface Start {
  /** Age-1 fish for each unit of the recruit index. */
  age1PerRecruit: number;
  observed: Map<number, number>;
  /** For each draw: the fish at each age, and each year's shock. */
  draws: { atAge: number[]; shocks: number[] }[];
}

export function startOf(stock: Stock, current: AgeFate[], request: HarvestPlanRequest): Start {
  const { usual, year, recruits = [] } = stock;
  const age1PerRecruit = usual.adults / (usual.recruits * lifetime(current, "mature"));
  const observed = new Map(recruits.map(({ yearClass, value }) => [yearClass, Math.max(0, value)]));
  const mature = current.map((fate) => fate.mature);
  const survivorsOf = (sizeOf: (yearClass: number) => number | undefined) =>
    survivorship(current).map(
      (alive, position) => alive * age1PerRecruit * (sizeOf(year - 1 - position) ?? usual.recruits),
    );

  // Adults that no observed year class accounts for get the usual age structure.
  const expected = survivorsOf((yearClass) => observed.get(yearClass));
  const shape = dot(expected, mature) > 0 ? expected : survivorsOf(() => undefined);
  const random = seededRandom(request.seed);

  const draws = range(0, request.draws).map(() => {
    const adults = stock.adults.median * Math.exp(stock.adults.lnSd * random.normal());
    return {
      atAge: withAdults(adults, shape, expected, mature),
      shocks: range(0, request.years).map(() => random.normal()),
    };
  });
  return { age1PerRecruit, observed, draws };
}

/** The adult estimate sets the mature fish, and the year classes set those still on their way. */
function withAdults(
  adults: number,
  shape: number[],
  expected: number[],
  mature: number[],
): number[] {
  const isAdult = (position: number) => at(mature, position) >= 0.5;
  const young = expected.map((fish, position) => (isAdult(position) ? 0 : fish));
  const old = shape.map((fish, position) => (isAdult(position) ? fish : 0));
  const left = adults - dot(young, mature);
  if (left <= 0 || dot(old, mature) === 0)
    return shape.map((fish) => (fish * adults) / dot(shape, mature));

  const scale = left / dot(old, mature);
  return young.map((fish, position) => fish + scale * at(old, position));
}
