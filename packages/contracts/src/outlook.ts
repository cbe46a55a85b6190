import { RuleName, Severity, WatchStatus } from "@yearclass/alerts";
import { z } from "zod";
import { SafeHarvest } from "./harvest.ts";
import { RegionQuery } from "./waterbodies.ts";

export const OutlookQuery = RegionQuery.extend({
  search: z.string().optional().describe("Part of a waterbody's id or name."),
  sort: z.enum(["name", "median", "pWeak", "alerts", "safeHarvest", "spr"]).default("pWeak"),
  order: z.enum(["ascending", "descending"]).default("descending"),
});
export type OutlookQuery = z.infer<typeof OutlookQuery>;

export const Outlook = z
  .object({
    waterbody: z.string(),
    name: z.string().nullable(),
    unit: z.string().nullable().describe("Of recruits."),
    forecast: z
      .object({
        yearClass: z.int(),
        median: z.number(),
        lower: z.number().describe("With `upper`, the 80% interval."),
        upper: z.number(),
        pWeak: z.number(),
      })
      .nullable(),
    alerts: z.int().describe("Those that are not resolved."),
    harvest: z
      .object({
        ...SafeHarvest.pick({
          year: true,
          unit: true,
          basis: true,
          safeHarvest: true,
          shareOfUsual: true,
        }).shape,
        adults: z.number(),
        adultsLower: z.number().describe("With `adultsUpper`, the 90% interval."),
        adultsUpper: z.number(),
        creelHarvest: z.number().nullable(),
      })
      .nullable()
      .describe("For the first year that is advised on."),
    spr: z.number().nullable(),
    history: z
      .array(z.object({ yearClass: z.int(), recruits: z.number() }))
      .describe("The latest 20 year classes that were measured."),
    stocked: z
      .array(z.object({ yearClass: z.int(), recruits: z.number() }))
      .describe("The latest 20 that were measured and stocked. `history` lacks those left out."),
  })
  .meta({ id: "Outlook" });
export type Outlook = z.infer<typeof Outlook>;

export const OutlookSummary = z
  .object({
    run: z.int(),
    yearClass: z.int().nullable().describe("The coming one. Null when there are no forecasts."),
    waterbodies: z.int(),
    expectedWeak: z.number().describe("The sum of `pWeak`."),
    tenths: z.array(z.int()).describe("How many waterbodies have a `pWeak` in each tenth."),
    surveyed: z
      .object({ waterbodies: z.int(), expectedWeak: z.number(), tenths: z.array(z.int()) })
      .describe("The same for only the waterbodies that have an index of their young."),
    statuses: z
      .array(z.object({ status: WatchStatus, count: z.int() }))
      .describe("Of the watch list, gravest first."),
    alerts: z
      .array(z.object({ rule: RuleName, severity: Severity, count: z.int() }))
      .describe("Those that are open."),
    places: z
      .array(
        z.object({
          latitude: z.number(),
          longitude: z.number(),
          pWeak: z.number(),
          status: WatchStatus.describe("The gravest of them."),
          waterbodies: z.int(),
          waterbody: z.string().describe("The first of them."),
          name: z.string().nullable(),
        }),
      )
      .describe("For a map. Beyond 1,500 waterbodies, neighbours are averaged on a grid."),
  })
  .meta({ id: "OutlookSummary" });
export type OutlookSummary = z.infer<typeof OutlookSummary>;
