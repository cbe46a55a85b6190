import { isWeak, type Observation } from "./evidence.ts";

type Sizes = readonly Pick<Observation, "value">[];

/** Two empty surveys are common even where fish reproduce well. */
const FEWEST_SURVEYS = 3;
/** A catch under this share of the weak level is a few stray fish, and not a year class. */
const TRACE_SHARE = 0.1;

/**
 * Whether the surveys show that a waterbody has never, or almost never, reproduced: three in four
 * found none or a trace, and at most one in ten found a year class that was not weak. A waterbody
 * that once reproduced well and has stopped does not count. Stocked year classes can only
 * add to the case: one that failed had no natural young either.
 */
export function rarelyReproduces(recruits: Sizes, weakBelow = 0, stocked: Sizes = []): boolean {
  return [recruits, [...recruits, ...stocked]].some((sizes) => hasFailed(sizes, weakBelow));
}

function hasFailed(recruits: Sizes, weakBelow: number): boolean {
  const surveys = recruits.length;
  const failed = recruits.filter(({ value }) => value <= TRACE_SHARE * weakBelow).length;
  const sound = recruits.filter((one) => !isWeak(one, { weakBelow })).length;
  return surveys >= FEWEST_SURVEYS && failed >= 0.75 * surveys && sound <= surveys / 10;
}
