import { estimableSchema, notEstimable, readable } from "@yearclass/stats";
import { z } from "zod";
import { type AgedFish, fitGrowth } from "./fit-growth.ts";
import { Growth, LifeHistory } from "./life-history.ts";
import { exploitationOf } from "./mortality.ts";
import { type CountAtAge, totalMortality } from "./total-mortality.ts";

/** The parts of a life history that a biologist knows, and need not have estimated. */
export const KnownLifeHistory = z.strictObject(LifeHistory.shape).partial();

export const LifeHistoryEstimate = z.object({
  growth: estimableSchema({ ...Growth.shape, fish: z.number() }),
  totalMortality: estimableSchema({
    z: z.number().describe("Instantaneous, per year."),
    se: z.number(),
    fromAge: z.int(),
    fish: z.number(),
  }),
  lifeHistory: estimableSchema({
    value: LifeHistory,
    assumptions: z.array(z.string()).describe("The parts that come from a rule of thumb."),
  }),
  fishing: estimableSchema({
    fishingMortality: z.number().describe("Z − M."),
    exploitation: z.number(),
  }),
});
export type LifeHistoryEstimate = z.infer<typeof LifeHistoryEstimate>;

export interface AgeData {
  aged: readonly AgedFish[];
  /** The whole catch by age, of any number of surveys. Fish picked by length for ageing will not do. */
  catchAtAge: readonly CountAtAge[];
}

/** Growth and total mortality from ages, and a whole life history with what is `known` kept. */
export function estimateLifeHistory(
  { aged, catchAtAge }: AgeData,
  known: z.input<typeof KnownLifeHistory> = {},
): LifeHistoryEstimate {
  const growth = fitGrowth(aged);
  const total = totalMortality(catchAtAge);
  const oldest = aged.reduce((most, { age }) => Math.max(most, age), 0);
  const lifeHistory = complete(known, growth, oldest);
  return { growth, totalMortality: total, lifeHistory, fishing: fishingOf(total, lifeHistory) };
}

function complete(
  known: z.input<typeof KnownLifeHistory>,
  fitted: LifeHistoryEstimate["growth"],
  oldest: number,
): LifeHistoryEstimate["lifeHistory"] {
  const curve = known.growth ? { estimable: true as const, ...known.growth } : fitted;
  if (!curve.estimable) return curve;
  const { lInfinityMm, k, t0 = 0, lengthCv } = curve;

  const naturalMortality =
    known.naturalMortality ?? 4.118 * k ** 0.73 * (lInfinityMm / 10) ** -0.33;
  const maturityAge = known.maturityAge ?? Math.max(1, Math.round(t0 + Math.log(3) / k));
  const lifespan = Math.max(oldest, maturityAge, Math.log(100) / naturalMortality);
  const maxAge = known.maxAge ?? Math.min(100, Math.ceil(lifespan));
  const catchableAge = known.catchableAge ?? Math.max(1, Math.ceil(maturityAge) - 1);
  const growth = { lInfinityMm, k, t0, lengthCv };

  const parsed = LifeHistory.safeParse({
    ...known,
    growth,
    naturalMortality,
    maturityAge,
    maxAge,
    catchableAge,
  });
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
    return notEstimable(
      "impossible_life_history",
      `The parts do not fit together. ${faults.join(" ")}`,
    );
  }

  const assumptions = [
    known.naturalMortality === undefined &&
      `Natural mortality of ${readable(naturalMortality)} is predicted from growth (Then et al. 2015), and may be far out.`,
    known.maturityAge === undefined &&
      `Fish mature at age ${maturityAge}, near two thirds of their final length.`,
    known.maxAge === undefined && `Fish live to age ${maxAge}.`,
    known.catchableAge === undefined && `Anglers catch fish from age ${catchableAge}.`,
  ];
  return {
    estimable: true,
    value: parsed.data,
    assumptions: assumptions.filter((one) => one !== false),
  };
}

function fishingOf(
  total: LifeHistoryEstimate["totalMortality"],
  life: LifeHistoryEstimate["lifeHistory"],
): LifeHistoryEstimate["fishing"] {
  if (!total.estimable) return total;
  if (!life.estimable) return life;

  const natural = life.value.naturalMortality;
  if (total.z <= natural) {
    const reason = `Total mortality (${readable(total.z)}) is no more than natural mortality (${readable(natural)}). Give a lower naturalMortality, or an exploitation rate.`;
    return notEstimable("no_fishing_mortality", reason);
  }
  const fishingMortality = total.z - natural;
  return {
    estimable: true,
    fishingMortality,
    exploitation: exploitationOf(fishingMortality, natural),
  };
}
