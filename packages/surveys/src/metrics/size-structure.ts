import { type Fish, SIZE_CLASSES, sizeClassEdgesMm, standardWeightG } from "@yearclass/domain";
import { z } from "zod";
import { arithmeticRate } from "../catch/mean-rate.ts";
import { type Survey, tallyCatch } from "../catch/tally-catch.ts";
import { Metric, meanOverFish } from "./metric.ts";

export const SizeClass = z.object({
  name: z
    .enum(SIZE_CLASSES)
    .describe("Stock is from stock length up to quality length, and so on."),
  fromMm: z.number(),
  catchRate: Metric.nullable().describe("Null where no fish was measured."),
  relativeWeight: Metric.nullable(),
});

/** A relative weight outside this range is more likely a slip than a fish. */
const USUAL_CONDITION = { min: 50, max: 150 };
/** Takes the upper edge out of a class, whatever the precision of the lengths. */
const HAIR_MM = 1e-6;

/** A survey's catch rates, proportions and condition by size. `species` gives the standards. */
export function sizeStructure(survey: Survey, species: string) {
  const edges = sizeClassEdgesMm(species) ?? [];
  const catches = survey.hauls.map(({ fish }) =>
    survey.members.flatMap((one) => fish.get(one) ?? []),
  );

  /** The mean of a value over the fish that have one. */
  const meanOf = (pick: (lengthMm: number, fish: Fish) => number | undefined) =>
    meanOverFish(
      catches.map((own) => {
        const sample = { total: 0, fish: 0 };
        for (const fish of own) {
          const value = fish.lengthMm === undefined ? undefined : pick(fish.lengthMm, fish);
          if (value === undefined) continue;
          sample.total += value * fish.count;
          sample.fish += fish.count;
        }
        return sample;
      }),
    );
  const conditionOf = (lengthMm: number, { species: own, weightG }: Fish) => {
    const standard = weightG && standardWeightG(own, lengthMm);
    return weightG && standard ? (100 * weightG) / standard : undefined;
  };
  const catchRate = (min: number | undefined, below = Infinity): Metric | null => {
    if (min === undefined) return null;
    const tally = tallyCatch(survey, { lengthsMm: { min, max: below - HAIR_MM } });
    return tally.fish.total > 0 && tally.fish.unmeasured === tally.fish.total
      ? null
      : arithmeticRate(tally);
  };
  const [, stock, quality, preferred, memorable] = edges;
  const psd = (edge: number | undefined) =>
    stock && edge
      ? meanOf((lengthMm) => (lengthMm >= stock ? 100 * Number(lengthMm >= edge) : undefined))
      : null;

  const outliers = meanOf((lengthMm, fish) => {
    const condition = conditionOf(lengthMm, fish);
    return condition && Number(condition < USUAL_CONDITION.min || condition > USUAL_CONDITION.max);
  });
  return {
    catchRateStock: catchRate(stock),
    catchRateQuality: catchRate(quality),
    catchRatePreferred: catchRate(preferred),
    psdQ: psd(quality),
    psdP: psd(preferred),
    psdM: psd(memorable),
    relativeWeight: meanOf(conditionOf),
    unusualWeights: outliers ? Math.round(outliers.value * outliers.n) : 0,
    sizeClasses: SIZE_CLASSES.slice(0, edges.length).map((name, at) => {
      const [fromMm = 0, below = Infinity] = edges.slice(at);
      const relativeWeight = meanOf((lengthMm, fish) =>
        lengthMm >= fromMm && lengthMm < below ? conditionOf(lengthMm, fish) : undefined,
      );
      return { name, fromMm, catchRate: catchRate(fromMm, below), relativeWeight };
    }),
  };
}
