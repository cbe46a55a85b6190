import { z } from "zod";
import { dayNumber } from "../calendar.ts";

const Day = z.iso.date("Write a date as YYYY-MM-DD.");

const Days = z.strictObject({ from: Day, to: Day }).refine(({ from, to }) => from <= to, {
  path: ["to"],
  message: "`to` must not be before `from`.",
});

const LONGEST_SEASON_DAYS = 366;

/** How a waterbody's creel survey was run. A survey with no such settings gets the defaults. */
export const CreelSurvey = z.strictObject({
  waterbody: z.string().trim().min(1).max(200),
  design: z
    .enum(["roving", "access-point", "bus-route"])
    .default("roving")
    .describe(
      "Roving and bus-route counts are of those present. Access-point counts tally those who leave.",
    ),
  counted: z
    .enum(["anglers", "parties"])
    .default("anglers")
    .describe("Counts of parties, boats or trailers are multiplied by the interviews' party size."),
  season: Days.refine(
    ({ from, to }) => !(dayNumber(to) - dayNumber(from) >= LONGEST_SEASON_DAYS),
    "A season lasts a year at most. Set one survey for each season.",
  )
    .optional()
    .describe(
      "It may cross the new year, and belongs to the year it starts in. Without it the settings hold for every calendar year that has none of its own, over the whole months sampled.",
    ),
  federalHolidays: z.boolean().default(true).describe("US federal holidays count as weekend days."),
  holidays: z.array(Day).max(1000).default([]).describe("Other days that count as weekend days."),
  closedDays: z
    .array(z.union([Day, Days]))
    .max(1000)
    .default([])
    .describe("Days, or spans of days, to which no effort is expanded."),
});
export type CreelSurvey = z.infer<typeof CreelSurvey>;
