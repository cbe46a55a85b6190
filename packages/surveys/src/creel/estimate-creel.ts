import type { WaterbodyRecords } from "@yearclass/domain";
import { estimableSchema, groupBy, sum } from "@yearclass/stats";
import { z } from "zod";
import { type SpeciesGroup, speciesGroups } from "../species-groups.ts";
import { type FishOf, fishOf } from "./angler-rate.ts";
import { speciesInCreel } from "./creel-indices.ts";
import { creelNotes } from "./creel-notes.ts";
import { creelSeasons, type Interview } from "./creel-seasons.ts";
import { STRATUM_FLAGS, type Stratum } from "./creel-strata.ts";
import { CreelSurvey } from "./creel-survey.ts";
import {
  expandCatch,
  type StratifiedSeason,
  seasonRate,
  seasonTotal,
  stratify,
  totalEffort,
} from "./expand-catch.ts";

const Figure = z.object({ value: z.number(), se: z.number().nullable() });
const SeasonFigure = estimableSchema(Figure.shape);

const FishPerTrip = z.array(
  z.object({
    fish: z.number().describe("Fish per angler. A party's fish are shared equally."),
    share: z.number().describe("The share of anglers on completed trips."),
  }),
);

const StratumEstimate = z.object({
  month: z.string().describe("As YYYY-MM."),
  dayType: z.enum(["weekday", "weekend"]),
  period: z.string().nullable(),
  site: z.string().nullable().describe("Null where the sites are taken together."),
  anglerType: z.string().nullable(),
  days: z.int(),
  daysSampled: z.int(),
  interviews: z.int(),
  effortHours: Figure,
  species: z.array(
    z.object({
      species: z.string(),
      catch: Figure,
      harvest: Figure,
      catchRate: Figure.nullable().describe("Null where nobody fished."),
      harvestRate: Figure.nullable(),
    }),
  ),
  flags: z.array(z.enum(STRATUM_FLAGS)),
});

export const CreelEstimate = z.object({
  year: z.int().describe("The year in which the season starts."),
  design: CreelSurvey.shape.design.unwrap(),
  from: z.string().nullable().describe("The first open day."),
  to: z.string().nullable(),
  openDays: z.int(),
  interviews: z.int().describe("Those that give a rate."),
  effortHours: SeasonFigure,
  species: z.array(
    z.object({
      species: z.string(),
      catch: SeasonFigure,
      harvest: SeasonFigure,
      catchRate: SeasonFigure.describe("Fish per angler-hour."),
      harvestRate: SeasonFigure,
      catchPerTrip: FishPerTrip,
      harvestPerTrip: FishPerTrip.describe("What a bag limit would cut."),
    }),
  ),
  strata: z.array(StratumEstimate),
  notes: z.array(z.string()),
});
export type CreelEstimate = z.infer<typeof CreelEstimate>;

/** Each of one waterbody's creel seasons, oldest first. `species` and `group` work as in an index. */
export function estimateCreel(
  records: WaterbodyRecords,
  surveys: readonly CreelSurvey[] = [],
  wanted: { species?: string[]; group?: string } = {},
): CreelEstimate[] {
  const seasons = creelSeasons(records, surveys).map(stratify);
  const groups = speciesGroups(speciesInCreel(seasons), wanted);

  return seasons.map((season) => {
    const { layout, trips } = season;
    const dates = [...season.calendar.keys()];
    return {
      year: season.year,
      design: season.settings.design,
      from: dates[0] ?? null,
      to: dates.at(-1) ?? null,
      openDays: dates.length,
      interviews: trips.length,
      effortHours: layout.estimable ? { estimable: true, ...totalEffort(layout.strata) } : layout,
      species: groups.map((group) => speciesEstimate(season, group)),
      strata: layout.estimable
        ? layout.strata.map((one) => stratumEstimate(one, groups, trips))
        : [],
      notes: creelNotes(season, "catch"),
    };
  });
}

function speciesEstimate(season: StratifiedSeason, { name, members }: SpeciesGroup) {
  const caught = fishOf(members, "caught");
  const harvested = fishOf(members, "harvested");
  return {
    species: name,
    catch: seasonTotal(season, caught),
    harvest: seasonTotal(season, harvested),
    catchRate: seasonRate(season, caught),
    harvestRate: seasonRate(season, harvested),
    catchPerTrip: fishPerTrip(season.trips, caught),
    harvestPerTrip: fishPerTrip(season.trips, harvested),
  };
}

function stratumEstimate(stratum: Stratum, groups: SpeciesGroup[], trips: Interview[]) {
  const { month, dayType, period = null, days, daysSampled, interviews, flags } = stratum;
  const species = (trips.length > 0 ? groups : []).map(({ name, members }) => {
    const caught = expandCatch([stratum], fishOf(members, "caught"), trips);
    const harvested = expandCatch([stratum], fishOf(members, "harvested"), trips);
    return {
      species: name,
      catch: caught.total,
      harvest: harvested.total,
      catchRate: caught.rate,
      harvestRate: harvested.rate,
    };
  });
  const effortHours = totalEffort([stratum]);
  const { site = null, anglerType = null } = stratum;
  const place = { month, dayType, period, site, anglerType };
  return { ...place, days, daysSampled, interviews, effortHours, species, flags };
}

function fishPerTrip(trips: Interview[], fish: FishOf): z.infer<typeof FishPerTrip> {
  const completed = trips.filter(({ complete }) => complete);
  const anglersOf = (parties: Interview[]) => sum(parties.map(({ anglers }) => anglers));
  return [...groupBy(completed, (trip) => fish(trip) / trip.anglers)]
    .map(([each, parties]) => ({ fish: each, share: anglersOf(parties) / anglersOf(completed) }))
    .sort((left, right) => left.fish - right.fish);
}
