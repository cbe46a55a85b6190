import {
  catchRateIndexName,
  GEAR_NAMES,
  GEARS,
  MONTHS_OF_SEASON,
  SEASONS,
} from "@yearclass/domain";
import { IndexDefinition } from "./index-definition.ts";

/** Each gear's catch rate in spring and in fall, for each way in which its effort is measured. */
const catchRates = GEAR_NAMES.flatMap((gear) => {
  const { efforts } = GEARS[gear];
  return SEASONS.flatMap((season) =>
    efforts.map(({ per }): [string, unknown] => [
      catchRateIndexName(gear, season, per),
      { source: gear, months: MONTHS_OF_SEASON[season], ...(efforts.length > 1 && { per }) },
    ]),
  );
});

const others = {
  removal_per_km: { source: "electrofishing", per: "km", passes: "removal" },
  adults: { source: "mark-recapture" },
  adults_per_ha: { source: "mark-recapture", per: "ha" },
  creel_effort_hours: { source: "creel", measure: "effort" },
  creel_catch: { source: "creel", measure: "catch" },
  creel_harvest: { source: "creel", measure: "harvest" },
  creel_catch_rate: { source: "creel", measure: "catch-rate" },
  creel_harvest_rate: { source: "creel", measure: "harvest-rate" },
  larvae_per_m3: { source: "larval-tows" },
};

/** The indices that every waterbody gets with no set-up. */
export const BUILT_IN_INDICES: ReadonlyMap<string, IndexDefinition> = new Map(
  [...catchRates, ...Object.entries(others)].map(([name, body]) => [
    name,
    IndexDefinition.parse(body),
  ]),
);
