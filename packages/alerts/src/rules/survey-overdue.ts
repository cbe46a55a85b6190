import { z } from "zod";
import { weakSpell } from "../evidence.ts";
import { eachWaterbody, rule } from "../rule.ts";

export const surveyOverdue = rule(
  {
    years: z.int().min(1).max(50).default(3).describe("The longest allowed between surveys."),
    watch: z.array(z.string().trim()).max(20_000).default([]).describe("Waterbodies on watch."),
    watchAfterWeak: z
      .int()
      .min(1)
      .default(3)
      .describe("This many weak year classes in a row also put a waterbody on watch."),
  },
  (evidence, { years, watch, watchAfterWeak }) => {
    const named = new Set(watch.map((id) => id.toLowerCase()));

    return eachWaterbody(evidence.waterbodies, (waterbody) => {
      const isNamed = named.has(waterbody.id.toLowerCase());
      const yearClass = waterbody.recruits.at(-1)?.yearClass;
      if (yearClass === undefined) {
        const message = "it is on watch, and its recruits have never been surveyed.";
        return isNamed ? { severity: "info", yearClass: null, message } : undefined;
      }

      const surveyYear = yearClass + evidence.recruitYearOffset;
      const gap = evidence.thisYear - surveyYear;
      const onWatch = isNamed || weakSpell(waterbody, evidence).length >= watchAfterWeak;
      return {
        severity: onWatch && gap > years ? "info" : null,
        yearClass,
        message: onWatch
          ? `it is on watch, to be surveyed every ${years} years, and its last survey was in ${surveyYear}.`
          : `it is not on watch. Its last survey was in ${surveyYear}.`,
      };
    });
  },
);
