import { fitMixedModel } from "@yearclass/stats";
import { readWisconsin, WISCONSIN } from "./hindcast.ts";
import { type Comparison, medianMilliseconds, millisecondsInR } from "./measure.ts";

const REPEATS = 101;

/** Wisconsin's Ricker curve with lake and year effects, from rows in memory to the REML fit. */
export async function benchMixedModel(): Promise<Comparison[]> {
  const rows = (await readWisconsin()).rows.flatMap((row) => {
    const { spawners, recruits, covariates, waterbody: group, yearClass: period } = row;
    if (!spawners || !recruits) return [];
    const predictors = [spawners, (covariates.degree_days ?? Number.NaN) / 100];
    return [{ response: Math.log(recruits / spawners), predictors, group, period }];
  });

  return [
    {
      work: `The mixed model of Wisconsin's ${rows.length} pairs`,
      baseline: "lme4",
      unit: "ms",
      measured: await medianMilliseconds(REPEATS, () => fitMixedModel(rows)),
      baselineMeasured: millisecondsInR("mixed-model.R", WISCONSIN, String(REPEATS)),
      target: { atMost: 1 / 3 },
    },
  ];
}
