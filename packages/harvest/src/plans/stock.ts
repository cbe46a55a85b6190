import { at, dot, range, seededRandom } from "@yearclass/stats";
import { type AgeFate, lifetime, survivorship } from "../per-recruit/age-schedule.ts";
import type { Creel } from "../per-recruit/harvest-rules.ts";
import type { ProjectionRequest } from "./harvest-plan.ts";

/**
 * A year class in one draw, in the unit of the recruit index. `spawners` is null where they spawned
 * before the projection. All scenarios ask for the same draws, so they differ by rules, not luck.
 */
export type Recruitment = (draw: number, yearClass: number, spawners: number | null) => number;

export interface Stock {
  /** The first year projected. */
  year: number;
  /** Adults at the start of that year, in the unit that `recruitment` takes. */
  adults: { median: number; lnSd: number };
  /** The means of the history. They fix how many adults a unit of the recruit index becomes. */
  usual: { adults: number; recruits: number };
  /** 1 where the adults counted in one year spawn the next year's class. 0 by default. */
  spawningDelayYears?: number;
  recruitment: Recruitment;
  /** Needed for bag limits. */
  creel?: Creel;
}

/** What all scenarios start from. */
export interface Start {
  /** Age-1 fish for each unit of the recruit index. */
  age1PerRecruit: number;
  /** For each draw, the fish at each age. */
  draws: number[][];
}

export function startOf(stock: Stock, current: AgeFate[], request: ProjectionRequest): Start {
  const { usual, year } = stock;
  const age1PerRecruit = usual.adults / (usual.recruits * lifetime(current, "mature"));
  const mature = current.map((fate) => fate.mature);
  const perRecruit = survivorship(current).map((alive) => alive * age1PerRecruit);
  const random = seededRandom(request.seed);

  const draws = range(0, request.draws).map((draw) => {
    const expected = perRecruit.map(
      (fish, position) => fish * stock.recruitment(draw, year - 1 - position, null),
    );
    // Adults that no year class accounts for get the usual age structure.
    const shape = dot(expected, mature) > 0 ? expected : perRecruit;
    const adults = stock.adults.median * Math.exp(stock.adults.lnSd * random.normal());
    return withAdults(adults, shape, expected, mature);
  });
  return { age1PerRecruit, draws };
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
