import {
  GEAR_NAMES,
  type GearName,
  type RecordOf,
  SEASONS,
  type WaterbodyRecords,
} from "@yearclass/domain";
import { compareText, sum } from "@yearclass/stats";
import { z } from "zod";
import { idsOf } from "../sample-order.ts";
import { groupSurveys } from "./group-surveys.ts";

export const SurveyListing = z.object({
  gear: z.enum(GEAR_NAMES),
  name: z
    .string()
    .nullable()
    .describe("Null where the survey is inferred from its samples' dates."),
  design: z.string().nullable(),
  species: z
    .array(z.string())
    .nullable()
    .describe("Those that it was after or recorded. Null for all."),
  from: z.string(),
  to: z.string(),
  year: z.int(),
  season: z.enum(SEASONS),
  notValid: z.int().describe("Its records that are marked as not valid."),
  fish: z.number(),
  records: z.array(z.string()).describe("Their ids. Edit these to correct the survey."),
});
export type SurveyListing = z.infer<typeof SurveyListing>;

/** A waterbody's netting, electrofishing and trawling surveys, newest first. */
export function listSurveys(records: WaterbodyRecords): SurveyListing[] {
  return GEAR_NAMES.flatMap((gear) =>
    groupSurveys<RecordOf<GearName> & { id: string }>(records[gear] ?? []).map(
      ({ name, design, targetSpecies, samples, ...when }) => {
        const isLimited = targetSpecies || samples.every(({ speciesRecorded }) => speciesRecorded);
        const named = [
          ...(targetSpecies ?? []),
          ...samples.flatMap(({ speciesRecorded = [] }) => speciesRecorded),
        ];
        return {
          gear,
          name: name ?? null,
          design: design ?? null,
          species: isLimited ? [...new Set(named)] : null,
          ...when,
          notValid: samples.filter(({ valid }) => valid === false).length,
          fish: sum(samples.flatMap(({ rows }) => rows.map(({ count }) => count))),
          records: idsOf(samples),
        };
      },
    ),
  ).sort((left, right) => compareText(right.from, left.from));
}
