import {
  AdultScale,
  AdviceSummary,
  FittedGrowth,
  HarvestSettings,
  ProjectionRequest,
  ScenarioProjection,
  StockSettings,
  StockStatus,
  WaterbodyAdvice,
} from "@yearclass/harvest";
import { identifierKey } from "@yearclass/records";
import { estimableSchema } from "@yearclass/stats";
import { z } from "zod";
import { Timestamp } from "./fields.ts";

const Text = z.string().trim().min(1).max(200);

/** An assessment's `harvest`. Changing it refreshes the advice, and makes no new run. */
export const HarvestOptions = z.strictObject({
  ...HarvestSettings.shape,
  scale: AdultScale.optional().describe("By default it is read from the adult index's unit."),
  ...StockSettings.shape,
  waterbodies: z
    .record(Text, StockSettings)
    .optional()
    .describe("Where a waterbody's life history, rules or target differ from the region's."),
});
export type HarvestOptions = z.infer<typeof HarvestOptions>;

/** Makes the function that gives a waterbody's layers of settings: the region's, then its own. */
export function stockSettingsOf(options: HarvestOptions): (waterbody: string) => StockSettings[] {
  const own = new Map(
    Object.entries(options.waterbodies ?? {}).map(([id, one]) => [identifierKey(id), one]),
  );
  return (id) => [options, own.get(identifierKey(id)) ?? {}];
}

const origin = { assessment: z.string(), run: z.int() };

export const RegionHarvest = z
  .object({
    ...origin,
    growth: FittedGrowth.describe("Of all the region's aged fish."),
    exploitation: z.number().nullable().describe("The median of the waterbodies that have one."),
  })
  .and(estimableSchema(AdviceSummary.shape))
  .meta({ id: "RegionHarvest" });
export type RegionHarvest = z.infer<typeof RegionHarvest>;

const { years: adviceYears, waterbody, ...adviceBasis } = WaterbodyAdvice.shape;

export const SafeHarvest = z
  .object({
    assessment: z.string(),
    waterbody,
    ...adviceYears.element.shape,
    ...adviceBasis,
    run: z.int(),
  })
  .meta({ id: "SafeHarvest" });
export type SafeHarvest = z.infer<typeof SafeHarvest>;

export const AssessedStock = z
  .object({ assessment: z.string(), waterbody, ...StockStatus.shape, run: z.int() })
  .meta({ id: "Stock" });
export type AssessedStock = z.infer<typeof AssessedStock>;

/** Bounds the time for which a plan holds the server. */
const MOST_SIMULATED_YEARS = 200_000;
const DEFAULT_SCENARIO_COUNT = 4;

export const HarvestPlanRequest = z
  .strictObject({
    assessment: Text,
    waterbody: Text.optional().describe("Needed unless the assessment has only one."),
    name: Text.optional(),
    ...ProjectionRequest.shape,
    lifeHistory: StockSettings.shape.lifeHistory.describe("Parts that replace the stock's own."),
    current: StockSettings.shape.current.describe("Parts that replace the stock's own."),
    scenarios: ProjectionRequest.shape.scenarios
      .optional()
      .describe(
        "What one leaves out stays as today, and null lifts a limit. By default: today's fishing, half of it, none, and half as much again.",
      ),
  })
  .refine(
    ({ draws, years, scenarios }) =>
      draws * years * (scenarios?.length ?? DEFAULT_SCENARIO_COUNT) <= MOST_SIMULATED_YEARS,
    {
      path: ["draws"],
      message: `Draws × years × scenarios may come to ${MOST_SIMULATED_YEARS.toLocaleString("en-US")}. Ask for fewer.`,
    },
  )
  .meta({ id: "HarvestPlanRequest" });
export type HarvestPlanRequest = z.infer<typeof HarvestPlanRequest>;

export const HarvestPlanPreview = z
  .object({
    name: z.string().nullable(),
    assessment: z.string(),
    waterbody,
    run: z.int(),
    unit: z
      .string()
      .describe("Of adults, harvest and the threshold. Yield is in kg where it is fish."),
    threshold: z.number(),
    targetSpr: z.number(),
    scenarios: z.array(ScenarioProjection),
    assumptions: ProjectionRequest.omit({ scenarios: true, threshold: true }).extend({
      notes: z.array(z.string()).describe("Where each part of the model came from."),
    }),
    warnings: z.array(z.string()),
  })
  .meta({ id: "HarvestPlanPreview" });
export type HarvestPlanPreview = z.infer<typeof HarvestPlanPreview>;

export const HarvestPlan = z
  .object({
    id: z.int(),
    createdAt: Timestamp,
    outdated: z.boolean().describe("The assessment has a newer run than this plan's."),
    ...HarvestPlanPreview.shape,
  })
  .meta({ id: "HarvestPlan" });
export type HarvestPlan = z.infer<typeof HarvestPlan>;

export const HarvestPlanHead = HarvestPlan.pick({
  id: true,
  createdAt: true,
  outdated: true,
  name: true,
  assessment: true,
  waterbody: true,
  run: true,
})
  .extend({ scenarios: z.array(z.string()).describe("Their names.") })
  .meta({ id: "HarvestPlanHead" });
export type HarvestPlanHead = z.infer<typeof HarvestPlanHead>;
