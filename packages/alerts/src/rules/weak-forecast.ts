import { readable } from "@yearclass/stats";
import { isWeak, type Observation } from "../evidence.ts";
import { eachWaterbody, percent, rule, Share } from "../rule.ts";

/** A short history says little, so the region's rate counts as this many more surveys. */
const REGION_WEIGHT = 2;

export const weakForecast = rule(
  {
    chance: Share.default(0.5).describe("The least `pWeak` that fires."),
    aboveUsual: Share.default(0.1).describe("How far it must exceed the waterbody's usual chance."),
  },
  (evidence, { chance, aboveUsual }) => {
    const countWeak = (all: Observation[]): number =>
      all.filter((one) => isWeak(one, evidence)).length;
    const regional = evidence.waterbodies.flatMap(({ recruits }) => recruits);
    const regionalRate = countWeak(regional) / regional.length;

    return eachWaterbody(evidence.waterbodies, ({ recruits, forecast }) => {
      if (!forecast || recruits.length === 0) return undefined;
      const { yearClass, pWeak, median } = forecast;
      const usual =
        (countWeak(recruits) + REGION_WEIGHT * regionalRate) / (recruits.length + REGION_WEIGHT);
      return {
        severity: pWeak >= chance && pWeak - usual >= aboveUsual ? "warning" : null,
        yearClass,
        message:
          `the chance that the ${yearClass} year class is weak is ${percent(pWeak)}, against a usual ` +
          `${percent(usual)} here. The median forecast is ${readable(median)} ${evidence.units.recruits}.`,
      };
    });
  },
);
