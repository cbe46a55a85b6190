import { at } from "@yearclass/stats";
import { between, rounded, stream } from "./chance.ts";
import { CRAPPIE, type Fishery, WALLEYE } from "./fisheries.ts";

export interface Lake {
  id: string;
  /** Names the lake's random streams. */
  seed: string;
  name: string;
  fishery: Fishery;
  areaHa: number;
  shorelineKm: number;
  latitude: number;
  longitude: number;
  summerPoolM: number;
  /** Its usual chlorophyll, in µg/L. */
  chlorophyll: number;
  /** Its lasting departure from the region, in ln(age 0). */
  lakeEffect: number;
  /** The yearly change in ln(age 0) since the decline began, or 0. */
  trend: number;
  /** Annual, from age 1 on. */
  survival: number;
  /** The chance of a fall survey in any year. Some lakes are never visited. */
  surveyChance: number;
}

const FIRST_WORDS = ["Long", "Round", "Little", "Big", "Upper", "Lower", "Clear"];
const SECOND_WORDS = [
  ...["Heron", "Birch", "Otter", "Tamarack", "Loon", "Cedar", "Marten", "Alder", "Osprey"],
  ...["Willow", "Badger", "Aspen", "Plover", "Sedge", "Lynx", "Maple", "Crane"],
];

const DECLINE_PER_YEAR = -0.17;

/** Anglers crowd the lakes that produce most. */
const FISHED_HARD_EFFECT = 1.1;

/** Lakes are numbered from 1. Three in five hold walleye, one in nine declines, one in eight is fished hard. */
export function simulateLake(stateSeed: string, prefix: string, number: number): Lake {
  const seed = `${stateSeed}/${number}`;
  const random = stream(seed, "lake");
  const fishery = (number - 1) % 5 < 3 ? WALLEYE : CRAPPIE;
  const areaHa = rounded(fishery.medianAreaHa * Math.exp(0.7 * random.normal()), 1);
  const circleKm = 2 * Math.sqrt((Math.PI * areaHa) / 100);
  const words = [FIRST_WORDS, SECOND_WORDS].map((list) => at(list, number % list.length));
  const declining = number % 9 === 2;
  const fishedHard = number % 8 === 5;
  const surveyChance = declining || number % 4 === 1 ? 1 : between(random, [0.6, 0.95]);

  return {
    id: `${prefix}-${String(number).padStart(3, "0")}`,
    seed,
    name: `${words.join(" ")} ${fishery.noun} (simulated)`,
    fishery,
    areaHa,
    shorelineKm: rounded(circleKm * between(random, [1.2, 3]), 1),
    latitude: rounded(between(random, fishery.latitude), 4),
    longitude: rounded(between(random, fishery.longitude), 4),
    summerPoolM: rounded(between(random, [220, 300]), 1),
    chlorophyll: 20 * Math.exp(0.45 * random.normal()),
    lakeEffect: fishery.spread.lake * random.normal() + (fishedHard ? FISHED_HARD_EFFECT : 0),
    trend: declining ? DECLINE_PER_YEAR : 0,
    survival: fishery.survival[fishedHard ? "fishedHard" : "usual"],
    surveyChance: number % 12 === 0 ? 0 : surveyChance,
  };
}
