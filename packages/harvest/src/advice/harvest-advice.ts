import { type Estimable, estimableSchema } from "@yearclass/stats";
import { z } from "zod";
import { AdultScale, YearEstimate } from "./advice-inputs.ts";

export const YearAdvice = z.object({
  year: z.int(),
  adults: z.object({
    median: z.number(),
    lower: z.number().describe("With `upper`, the 90% interval of the true abundance."),
    upper: z.number(),
    atRisk: z.number().describe("The `risk` quantile."),
  }),
  safeHarvest: z.number().describe("`rate` × `adults.atRisk`."),
});
export type YearAdvice = z.infer<typeof YearAdvice>;

export const WaterbodyAdvice = z.object({
  waterbody: z.string(),
  unit: z.string().describe("Of adults and of safe harvest: fish, wherever they can be counted."),
  basis: z
    .enum(["estimates", "region"])
    .describe("`region` where the waterbody has no adult estimate of its own."),
  latestEstimate: YearEstimate.nullable().describe("In `unit`."),
  creelHarvest: YearEstimate.nullable().describe("The latest creel's harvest, in fish."),
  creelExploitation: z
    .number()
    .nullable()
    .describe("Harvest ÷ adults, in the latest recent year with a precise estimate of both."),
  years: z.array(
    YearAdvice.extend({
      shareOfUsual: z
        .number()
        .nullable()
        .describe(
          "`adults.atRisk` ÷ the mean of its past estimates: the advice in relative terms.",
        ),
    }),
  ),
});
export type WaterbodyAdvice = z.infer<typeof WaterbodyAdvice>;

export const RegionAdvice = estimableSchema({
  waterbodies: z.int().describe("Those in the total: all whose adults can be given in fish."),
  creelHarvest: z
    .object({ waterbodies: z.int(), value: z.number(), safeHarvest: z.number() })
    .describe("Of those with a creel: their latest harvests, and their first year's advice."),
  years: z.array(
    YearAdvice.extend({
      sumOfWaterbodies: z
        .number()
        .describe(
          "The sum of their own safe harvests. It is less, as each one bears its own risk.",
        ),
    }),
  ),
});
export type RegionAdvice = z.infer<typeof RegionAdvice>;

export const AdviceSummary = z.object({
  year: z.int().describe("The first year advised on."),
  scale: AdultScale,
  rate: z.number(),
  risk: z.number(),
  region: RegionAdvice,
  model: z.object({
    estimates: z.int(),
    areaEffect: z.number().describe("The change in ln(density) for a unit of ln(area)."),
    recruitLevelEffect: z.number().describe("For a unit of ln(the waterbody's usual recruitment)."),
    yearClassEffect: z
      .number()
      .describe("For a unit of ln(the strength of its adult year classes)."),
    levelSd: z.number().describe("Of lasting differences among waterbodies, in ln(adults)."),
    swingSd: z.number().describe("Of a waterbody's swings about its level."),
    persistence: z.number().describe("The share of a swing that is left a year later."),
    synchrony: z.number().describe("The correlation of waterbodies' forecast errors in a year."),
  }),
  notes: z.array(z.string()),
});
export type AdviceSummary = z.infer<typeof AdviceSummary>;

export type HarvestAdvice = Estimable<AdviceSummary & { waterbodies: WaterbodyAdvice[] }>;
