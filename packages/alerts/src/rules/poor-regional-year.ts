import { normalQuantile } from "@yearclass/stats";
import { z } from "zod";
import { percent, rule, Share } from "../rule.ts";

export const poorRegionalYear = rule(
  {
    below: Share.default(0.75).describe("The share of a usual year's recruitment that is poor."),
    confidence: z
      .number()
      .min(0.5)
      .lt(1)
      .default(0.95)
      .describe("That it is under a usual year's."),
    fewestWaterbodies: z
      .int()
      .min(1)
      .default(5)
      .describe("Until they report, a year is not judged."),
  },
  ({ yearEffects = [] }, { below, confidence, fewestWaterbodies }) => {
    const latest = yearEffects.findLast(({ waterbodies }) => waterbodies >= fewestWaterbodies);
    if (!latest) return [];

    const { yearClass, effect, se, waterbodies } = latest;
    const upper = Math.exp(effect + normalQuantile(confidence) * se);
    const message =
      `Across ${waterbodies} waterbodies, the ${yearClass} year class is ${percent(Math.exp(effect))} ` +
      `of a usual one (at most ${percent(upper)}, with ${percent(confidence)} confidence).`;
    const poor = Math.exp(effect) < below && upper < 1;
    return [{ waterbody: null, severity: poor ? "critical" : null, yearClass, message }];
  },
);
