import {
  GEAR_NAMES,
  GEARS,
  type GearName,
  SEASONS,
  type WaterbodyRecords,
} from "@yearclass/domain";
import { at, groupBy } from "@yearclass/stats";
import { z } from "zod";
import { speciesGroups } from "../species-groups.ts";
import { chooseHauls, usualDesign } from "./choose-hauls.ts";
import { type Haul, haulsOf, speciesOf } from "./hauls.ts";
import { type SeasonKey, seasonKeys } from "./season-keys.ts";
import type { Survey } from "./tally-catch.ts";

export const SurveyFilter = z.object({
  species: z.string().optional(),
  year: z.int().optional(),
  gear: z.enum(GEAR_NAMES).optional(),
  lengthClassMm: z.number().min(1).max(200).default(10),
});

export const SurveyIdentity = z.object({
  year: z.int(),
  season: z.enum(SEASONS),
  gear: z.enum(GEAR_NAMES),
  design: z.string().nullable().describe("Null for the plain gear."),
  species: z.string(),
  unit: z.string().describe("The unit of the catch rates."),
});

/** One gear's catch of one species in a spring or a fall, from the samples that its index uses. */
export interface SeasonSurvey extends Survey {
  identity: z.infer<typeof SurveyIdentity>;
  key: SeasonKey | undefined;
}

export function seasonSurveys(
  records: WaterbodyRecords,
  filter: z.infer<typeof SurveyFilter>,
): SeasonSurvey[] {
  const keys = seasonKeys(records);
  const wanted = { species: filter.species === undefined ? undefined : [filter.species] };

  return GEAR_NAMES.filter((gear) => gear === (filter.gear ?? gear)).flatMap((gear) => {
    const history = haulsOf(records, gear);
    const groups = speciesGroups(speciesOf(history), wanted);
    const usual = new Map(
      [...groupBy(history, ({ season }) => season)].map(([season, all]) => [
        season,
        usualDesign(all),
      ]),
    );
    const inYear = history.filter(({ year }) => year === (filter.year ?? year));

    return [...groupBy(inYear, ({ year, season }) => `${year} ${season}`).values()].flatMap((all) =>
      groups.flatMap(({ name: species, members }) => {
        const choice = chooseHauls(all, members, usual.get(at(all, 0).season) ?? "");
        if (!choice?.estimable) return [];
        const { per, hauls } = commonestEffort(gear, choice.hauls);
        if (hauls.length === 0) return [];

        const { year, season, survey } = at(hauls, 0);
        const key = keys({ year, season }, members, filter.lengthClassMm);
        const identity = {
          year,
          season,
          gear,
          design: survey.design ?? null,
          species,
          unit: `fish per ${per}`,
        };
        return { identity, hauls, per, members, key, biologyOf: () => ({ key }) };
      }),
    );
  });
}

function commonestEffort(gear: GearName, hauls: Haul[]) {
  return GEARS[gear].efforts
    .map(({ per }) => ({
      per,
      hauls: hauls.filter(({ effort }) => effort[per]),
    }))
    .reduce((best, next) => (next.hauls.length > best.hauls.length ? next : best));
}
