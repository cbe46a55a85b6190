import type { AdultProspect } from "@yearclass/domain";
import { z } from "zod";
import { isWeak, type Observation } from "./evidence.ts";
import { rarelyReproduces } from "./rarely-reproduces.ts";
import { meanValue } from "./recruit-history.ts";

/** Gravest first. */
export const WatchStatus = z
  .enum(["needs_action", "to_watch", "not_reproducing", "too_little_known", "doing_well"])
  .describe("`not_reproducing` has never reproduced, or is kept up by stocking.");
export type WatchStatus = z.infer<typeof WatchStatus>;

export interface WatchedStock {
  /** Measured values only, oldest first. */
  recruits: readonly Observation[];
  /** The year classes that are not among `recruits`, because they were stocked. */
  stocked?: readonly Observation[];
  adults?: AdultProspect;
}

export interface WatchContext {
  /** The latest that the assessment has surveyed. */
  year: number;
  yearClass: number;
  weakBelow?: number;
  recruitUnit: string;
}

/** What a status rests on. */
export interface Signs {
  status: WatchStatus;
  /** The recent year classes that were surveyed. */
  recent: readonly Observation[];
  /** The run of weak year classes that the surveys end with, where better ones came before it. */
  failures: readonly Observation[];
}

const RECENT_YEAR_CLASSES = 6;
/** About two generations of most sport fishes, after which an estimate says little. */
const RECENT_ADULT_YEARS = 10;
const FEWEST_FAILURES = 2;
/** In ordinary runs of luck, a third weak year class in a row is rare. */
const LONG_FAILURE = 3;

/** A forecast under this share of the usual adults is a fall. */
const FALLEN_SHARE = 0.75;

/** Chances of adults under half their usual. */
const LIKELY = 0.5;
const POSSIBLE = 0.25;

export function signsOf(stock: WatchedStock, context: WatchContext): Signs {
  const { recruits, stocked, adults } = stock;
  const { weakBelow = 0 } = context;
  const isSound = (one: Observation) => !isWeak(one, context);
  const recent = recruits.filter(
    ({ yearClass }) => context.yearClass - yearClass < RECENT_YEAR_CLASSES,
  );
  const before = recruits.slice(0, recruits.findLastIndex(isSound) + 1);
  const spell = recruits.slice(before.length);
  // A waterbody where good year classes were always rare has not changed when a few more fail.
  const wasGood = before.length > 0 && before.filter(isSound).length >= before.length / 2;
  const failures = wasGood && recent.length > 0 && spell.length >= FEWEST_FAILURES ? spell : [];

  const counted =
    adults && context.year - adults.latest.year < RECENT_ADULT_YEARS ? adults : undefined;
  const isLatelyWeak = recent.length > 0 && !recent.some(isSound);
  // A wide forecast alone is no warning, and one high estimate is expected to come down.
  const isFalling =
    adults !== undefined &&
    adults.expected < FALLEN_SHARE * adults.usual &&
    (counted ? adults.estimates > 1 || isLatelyWeak : isLatelyWeak && recent.length > 1);
  const pLow = isFalling ? adults.pLow : 0;
  const isTracked = counted !== undefined && counted.estimates > 1 && counted.latest.value > 0;
  const recruitsWell = recent.length > 1 && recent.some(isSound) && meanValue(recent) >= weakBelow;

  function status(): WatchStatus {
    if (counted?.latest.value === 0 && counted.usual > 0) return "needs_action";
    if (rarelyReproduces(recruits, weakBelow, stocked)) return "not_reproducing";
    if (isTracked && pLow >= LIKELY) return "needs_action";
    if (failures.length >= LONG_FAILURE && pLow >= POSSIBLE) return "needs_action";
    if (failures.length > 0 || pLow >= POSSIBLE) return "to_watch";
    return isTracked || recruitsWell ? "doing_well" : "too_little_known";
  }
  return { status: status(), recent, failures };
}

/** The adults that may be lost, weighed by the chance of it. */
export function adultsAtStake({ adults }: WatchedStock): number {
  return adults
    ? Math.max(adults.pHalved * adults.latest.value, adults.pLow * adults.usual) / 2
    : 0;
}
