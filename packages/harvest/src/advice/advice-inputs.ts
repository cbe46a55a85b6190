import { z } from "zod";

export const HarvestSettings = z.strictObject({
  rate: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.35)
    .describe("The most that may be taken, as a share of adults."),
  risk: z
    .number()
    .min(0.001)
    .max(0.5)
    .default(1 / 40)
    .describe("The accepted chance that the safe harvest is more than that share."),
  years: z.int().min(1).max(5).default(5).describe("How many years are forecast."),
  adultAge: z
    .int()
    .min(1)
    .max(30)
    .default(4)
    .describe("The age at which a year class joins the adult index."),
  adultSurvival: z
    .number()
    .min(0.05)
    .max(0.95)
    .default(0.65)
    .describe("Annual. It sets how long a year class counts among the adults."),
  assumedCv: z.number().min(0).max(2).default(0.2).describe("For an estimate that has no SE."),
  draws: z.int().min(200).max(10_000).default(2000).describe("Joint draws for the regional total."),
});
export type HarvestSettings = z.infer<typeof HarvestSettings>;

export const AdultScale = z
  .enum(["fish", "per-ha", "relative"])
  .describe("What the adult index measures. A catch rate is relative.");
export type AdultScale = z.infer<typeof AdultScale>;

export const YearEstimate = z.object({
  year: z.int(),
  value: z.number(),
  se: z.number().nullish(),
});
export type YearEstimate = z.infer<typeof YearEstimate>;

interface YearClassSize {
  yearClass: number;
  value: number;
}

export interface WaterbodyHistory {
  id: string;
  areaHa?: number | null;
  /** By the year of the survey. */
  adults: readonly YearEstimate[];
  recruits: readonly YearClassSize[];
  /** Medians, for year classes not yet observed. */
  forecastRecruits?: readonly YearClassSize[];
  /** In fish, oldest first. */
  creelHarvests?: readonly YearEstimate[];
}

export interface AdviceInputs {
  waterbodies: readonly WaterbodyHistory[];
  scale: AdultScale;
  /** The unit of a relative index, such as "fish per net-night". */
  unit?: string | null;
  /** The first year to advise on. Adult estimates from later years are not used. */
  year: number;
}
