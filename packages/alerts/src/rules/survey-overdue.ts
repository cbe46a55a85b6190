import { z } from "zod";
import { EVIDENCE_YEARS } from "../filter-news.ts";
import { chronicallyWeak, recruitHistory } from "../recruit-history.ts";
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
      const history = recruitHistory(waterbody.recruits, evidence);
      const yearClass = Math.max(history?.latest.yearClass ?? 0, waterbody.latestStocked ?? 0);
      if (yearClass === 0) {
        const message = "it is on watch, and it has no index of its recruits.";
        return isNamed ? { severity: "info", yearClass: null, message } : undefined;
      }

      const surveyYear = yearClass + evidence.recruitYearOffset;
      const gap = evidence.thisYear - surveyYear;
      const onWatch = isNamed || (history?.weakRun.length ?? 0) >= watchAfterWeak;
      return {
        severity: onWatch && gap > years ? "info" : null,
        yearClass,
        // A named waterbody or a long interval asks to hear of old surveys, so age mutes neither.
        evidenceFrom: isNamed || years >= EVIDENCE_YEARS ? null : yearClass,
        chronic: isNamed ? undefined : chronicallyWeak(waterbody.recruits, evidence),
        message: onWatch
          ? `it is on watch, to be surveyed every ${years} years, and its last survey was in ${surveyYear}.`
          : `it is not on watch. Its last survey was in ${surveyYear}.`,
      };
    });
  },
);
