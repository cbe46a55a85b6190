import { readable } from "@yearclass/stats";
import { isWeak } from "../evidence.ts";
import { eachWaterbody, rule } from "../rule.ts";

export const weakYearClass = rule({}, (evidence) =>
  eachWaterbody(evidence.waterbodies, ({ recruits }) => {
    const { weakBelow, units } = evidence;
    const latest = recruits.at(-1);
    if (!latest) return undefined;

    const { yearClass, value } = latest;
    if (value === 0) {
      const message = `the survey of the ${yearClass} year class found none (0 ${units.recruits}).`;
      return { severity: "critical", yearClass, message };
    }
    if (weakBelow === undefined) return undefined;

    const weak = isWeak(latest, evidence);
    return {
      severity: weak ? "warning" : null,
      yearClass,
      message:
        `the ${yearClass} year class was ${readable(value)} ${units.recruits}, ` +
        `${weak ? "under" : "not under"} the weak level of ${readable(weakBelow)}.`,
    };
  }),
);
