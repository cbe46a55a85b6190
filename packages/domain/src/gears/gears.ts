import type { Season } from "../seasons.ts";
import { electrofishing } from "./electrofishing.ts";
import { gillNet } from "./gill-net.ts";
import { hoopNet } from "./hoop-net.ts";
import { seine } from "./seine.ts";
import { trapNet } from "./trap-net.ts";
import { trawl } from "./trawl.ts";

/** Every gear. Its kind of record, its built-in indices and its choices in forms follow from this. */
export const GEARS = {
  "trap-net": trapNet,
  electrofishing,
  "gill-net": gillNet,
  "hoop-net": hoopNet,
  seine,
  trawl,
};

export type GearName = keyof typeof GEARS;
export const GEAR_NAMES = Object.keys(GEARS) as [GearName, ...GearName[]];

export function isGear(name: string): name is GearName {
  return Object.hasOwn(GEARS, name);
}

/** The built-in index of a gear's catch rate. It names the effort only if the gear has several. */
export function catchRateIndexName(gear: GearName, season: Season, per: string): string {
  const suffix = GEARS[gear].efforts.length > 1 ? `_per_${per}` : "";
  return `${gear}_${season}${suffix}`.replaceAll("-", "_");
}
