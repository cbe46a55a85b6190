import { at, readable } from "@yearclass/stats";
import { z } from "zod";
import { weakSpell } from "../evidence.ts";
import { eachWaterbody, rule } from "../rule.ts";

export const consecutiveWeak = rule(
  { yearClasses: z.int().min(2).max(50).default(3).describe("The fewest in a row that fire.") },
  (evidence, { yearClasses }) =>
    eachWaterbody(evidence.waterbodies, (waterbody) => {
      const { weakBelow, units } = evidence;
      const latest = waterbody.recruits.at(-1);
      if (!latest || weakBelow === undefined) return undefined;

      const spell = weakSpell(waterbody, evidence);
      const { yearClass } = latest;
      if (spell.length >= yearClasses) {
        const best = Math.max(...spell.map(({ value }) => value));
        const message =
          `the last ${spell.length} surveyed year classes (${at(spell, 0).yearClass} to ${yearClass}) ` +
          `were all weak. The best was ${readable(best)} ${units.recruits}, against a weak level ` +
          `of ${readable(weakBelow)}.`;
        return { severity: "critical", yearClass, message };
      }

      const sound = waterbody.recruits.at(-1 - spell.length);
      if (!sound) return undefined;
      const message = `the ${sound.yearClass} year class, at ${readable(sound.value)} ${units.recruits}, was not weak.`;
      return { severity: null, yearClass, message };
    }),
);
