import { MONTHS_OF_SEASON } from "./calendar.ts";
import { IndexDefinition } from "./index-definition.ts";

const { spring, fall } = MONTHS_OF_SEASON;

const definitions = {
  trap_net_spring: { source: "trap-net", months: spring },
  trap_net_fall: { source: "trap-net", months: fall },
  electrofishing_spring_per_hour: { source: "electrofishing", months: spring, per: "hour" },
  electrofishing_spring_per_km: { source: "electrofishing", months: spring, per: "km" },
  electrofishing_fall_per_hour: { source: "electrofishing", months: fall, per: "hour" },
  electrofishing_fall_per_km: { source: "electrofishing", months: fall, per: "km" },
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
  Object.entries(definitions).map(([name, body]) => [name, IndexDefinition.parse(body)]),
);
