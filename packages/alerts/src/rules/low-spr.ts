import { eachWaterbody, percent, rule } from "../rule.ts";

export const lowSpr = rule({}, ({ waterbodies }) =>
  eachWaterbody(waterbodies, ({ spawningPotential }) => {
    if (!spawningPotential) return undefined;
    const { ratio, target } = spawningPotential;
    return {
      severity: ratio < target / 2 ? "critical" : ratio < target ? "warning" : null,
      yearClass: null,
      message:
        `the spawning potential ratio is ${percent(ratio)}, ` +
        `${ratio < target ? "under" : "not under"} its target of ${percent(target)}.`,
    };
  }),
);
