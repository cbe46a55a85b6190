import { SIZE_CLASSES, sizeClassEdgesMm, standardWeightG } from "@yearclass/domain";
import { at, sum } from "@yearclass/stats";
import { z } from "zod";
import type { Haul } from "../catch/hauls.ts";
import { arithmeticRate } from "../catch/mean-rate.ts";
import type { Survey } from "../catch/tally-catch.ts";
import { Metric, meanOverFish } from "./metric.ts";

export const SizeClass = z.object({
  name: z
    .enum(SIZE_CLASSES)
    .describe("Stock is from stock length up to quality length, and so on."),
  fromMm: z.number(),
  catchRate: Metric.nullable().describe("Null where no fish was measured."),
  relativeWeight: Metric.nullable(),
});

/** Places in `SIZE_CLASSES`. */
const [STOCK, QUALITY, PREFERRED, MEMORABLE] = [1, 2, 3, 4];
/** A relative weight outside this range is more likely a slip than a fish. */
const USUAL_CONDITION = { min: 50, max: 150 };

/** One sample's measured fish in one size class. */
interface ClassTotals {
  fish: number;
  /** The counted fish that they stand for, themselves among them. */
  caught: number;
  weighed: number;
  /** The sum of the weighed fish's relative weights. */
  condition: number;
}

/** A survey's catch rates, proportions and condition by size. `species` gives the size classes. */
export function sizeStructure({ hauls, members, per }: Survey, species: string) {
  const edges = sizeClassEdgesMm(species) ?? [];
  let unusualWeights = 0;

  const samples = hauls.map((haul) => {
    // With no standard classes, all fish are in the first.
    const classes = SIZE_CLASSES.map(
      (): ClassTotals => ({ fish: 0, caught: 0, weighed: 0, condition: 0 }),
    );
    let undescribed = 0;
    for (const own of members.map((one) => haul.fish.get(one) ?? [])) {
      let [total, measured] = [0, 0];
      for (const { count, lengthMm } of own) {
        total += count;
        if (lengthMm !== undefined) measured += count;
      }
      if (measured === 0) undescribed += total;
      for (const fish of measured > 0 ? own : []) {
        const { count, lengthMm, weightG } = fish;
        if (lengthMm === undefined) continue;
        const totals = at(
          classes,
          Math.max(
            0,
            edges.findLastIndex((edge) => edge <= lengthMm),
          ),
        );
        totals.fish += count;
        totals.caught += count * (total / measured);
        const standard = weightG && standardWeightG(fish.species, lengthMm);
        if (!weightG || !standard) continue;
        const condition = (100 * weightG) / standard;
        totals.weighed += count;
        totals.condition += count * condition;
        if (condition < USUAL_CONDITION.min || condition > USUAL_CONDITION.max)
          unusualWeights += count;
      }
    }
    return { haul, classes, undescribed };
  });

  /** Each sample's total over the classes from `first`, up to and without `end`. */
  const totalsOf = (
    part: keyof ClassTotals,
    first: number,
    end: number = SIZE_CLASSES.length,
  ): number[] =>
    samples.map(({ classes }) => {
      let total = 0;
      for (let position = first; position < end; position++) total += at(classes, position)[part];
      return total;
    });
  const ratio = (totals: number[], fish: number[]) =>
    meanOverFish(totals.map((total, sample) => ({ total, fish: at(fish, sample) })));
  const condition = (first: number, end?: number) =>
    ratio(totalsOf("condition", first, end), totalsOf("weighed", first, end));
  const psd = (first: number) =>
    first < edges.length
      ? ratio(
          totalsOf("fish", first).map((fish) => 100 * fish),
          totalsOf("fish", STOCK),
        )
      : null;

  const [described, measured] = [sum(totalsOf("caught", 0)), sum(totalsOf("fish", 0))];
  const nets = sum(hauls.map((haul) => haul.samples));
  const effortOf = ({ effort }: Haul) => effort[per] ?? Number.NaN;
  const undescribedRate = sum(
    samples.map(({ haul, undescribed }) => (undescribed * haul.samples) / (effortOf(haul) * nets)),
  );
  /** As `tallyCatch` gives it for these lengths, without judging every fish again for each class. */
  function catchRate(first: number, end?: number): Metric | null {
    if (first >= edges.length || (measured === 0 && undescribedRate > 0)) return null;
    const caught = totalsOf("caught", first, end);
    const share = described > 0 ? sum(caught) / described : 0;
    const rates = samples.map(({ haul, undescribed }, sample) => ({
      rate: (at(caught, sample) + undescribed * share) / effortOf(haul),
      samples: haul.samples,
    }));
    return arithmeticRate({
      rates,
      addedVariance: measured > 0 ? (undescribedRate ** 2 * share * (1 - share)) / measured : 0,
    });
  }

  return {
    catchRateStock: catchRate(STOCK),
    catchRateQuality: catchRate(QUALITY),
    catchRatePreferred: catchRate(PREFERRED),
    psdQ: psd(QUALITY),
    psdP: psd(PREFERRED),
    psdM: psd(MEMORABLE),
    relativeWeight: condition(0),
    unusualWeights,
    sizeClasses: edges.map((fromMm, position) => ({
      name: at(SIZE_CLASSES, position),
      fromMm,
      catchRate: catchRate(position, position + 1),
      relativeWeight: condition(position, position + 1),
    })),
  };
}
