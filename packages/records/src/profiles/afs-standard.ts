import { headerKey, isGear, type KindName } from "@yearclass/domain";
import type { FileLayout } from "./profile.ts";

const HEADERS = ["waterbodyname", "waterbodytype", "method", "commonname", "effort"];
/** The standard gives the effort of these in seconds or net-nights, and of others in arcs or areas. */
const METHODS = ["boat_electrofishing", "raft_electrofishing", "gill_net*", "*hoopnet"];

/**
 * The upload format of the American Fisheries Society's standard fish data (Tracy, Guo, Riemer and
 * Bonar 2023). `effort` is the whole survey's, and `effort_transect` that of one run or net.
 */
export function afsStandard(
  kind: KindName,
  headers: string[],
  valuesOf: (header: string) => string[],
): FileLayout | undefined {
  const keys = headers.map(headerKey);
  if (!isGear(kind) || !HEADERS.every((key) => keys.includes(key))) return undefined;
  const hasRuns = keys.includes("efforttransect") && keys.includes("transect");
  const from = hasRuns ? "effort_transect" : "effort";
  const isMonthFirst = valuesOf("date").some((cell) => /^\d{7,8}$/.test(cell));
  return {
    columns: {
      waterbody: "waterbody_name",
      species: "common_name",
      // The season is the date's to give.
      gear: { from: "method", codes: { gill_net_fall: "gill net", gill_net_spring: "gill net" } },
      minutes: { from, unit: "s" },
      effort_nights: { from, unit: "nights" },
      ...(hasRuns && { sample: "transect" }),
      ...(keys.includes("totallength") && { length_mm: { from: "total_length", unit: "mm" } }),
      ...(keys.includes("weight") && { weight_g: { from: "weight", unit: "g" } }),
    },
    constants: hasRuns ? {} : { sample: "1" },
    filters: [{ column: "method", in: METHODS }],
    read: isMonthFirst ? { dateOrder: "month-first" } : {},
  };
}
