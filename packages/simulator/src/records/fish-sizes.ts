import type { Random } from "@yearclass/stats";
import { noise } from "../chance.ts";
import type { Fishery } from "../fisheries.ts";

/** By the fall a fish has added most of a year's growth to its age. */
export const GROWTH_BY_FALL = 0.75;

export function drawLengthMm({ growth }: Fishery, years: number, random: Random): number {
  const meanMm = growth.lInfinityMm * (1 - Math.exp(-growth.k * (years - growth.t0)));
  return Math.round(meanMm * noise(random, growth.cv));
}

export function drawWeightG(
  { weightCoefficient }: Fishery,
  lengthMm: number,
  random: Random,
): number {
  return Math.ceil(weightCoefficient * lengthMm ** 3 * noise(random, 0.08));
}
