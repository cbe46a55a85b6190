import { defineGear, type GearNaming } from "./gear.ts";
import { distance, minutes, PER_HOUR, PER_KM } from "./run-effort.ts";

/** A net that is pulled through the water, whose effort is in hauls, time, distance or area. */
export function defineHauledGear(naming: GearNaming) {
  return defineGear({
    ...naming,
    effortColumns: [
      {
        ...minutes,
        stems: "effort, tow time, tow duration, trawl time, haul time, duration, time",
        usual: [0.5, 300],
      },
      {
        ...distance,
        stems: "distance, dist, effort, tow length, tow distance, haul length, haul distance",
        usual: [0.002, 50],
      },
      {
        name: "hauls",
        field: "hauls",
        level: "record",
        type: "number",
        description: "How many hauls or tows the sample is.",
        synonyms: "number of hauls, effort hauls, tows, number of tows, effort tows",
        possible: { above: 0, max: 100_000 },
      },
      {
        name: "area_m2",
        field: "areaM2",
        level: "record",
        type: "number",
        description: "The area swept.",
        unit: "m2",
        stems: "area, area swept, swept area, area seined, area sampled, effort",
        possible: { above: 0, max: 1e9 },
      },
    ],
    efforts: [
      { per: "haul", quantity: "number of hauls", amount: ({ hauls }) => hauls },
      PER_HOUR,
      PER_KM,
      { per: "m2", quantity: "area", amount: ({ areaM2 }) => areaM2 },
    ],
  });
}
