import type { Kind } from "./kind.ts";
import { CATCH_COLUMNS, date, sample, waterbody } from "./shared-columns.ts";

export const electrofishing: Kind = {
  description: "Electrofishing runs, with a row per fish or per group of like fish.",
  noun: "sample",
  oneOf: ["minutes", "distance_km"],
  mayBeEmpty: true,
  columns: [
    waterbody,
    date,
    sample,
    {
      name: "minutes",
      field: "minutes",
      level: "unit",
      type: "number",
      description: "How long the current was on.",
      unit: "min",
      synonyms:
        "mins, min, seconds, secs, sec, hours, hrs, minutes shocked, seconds shocked, hours shocked, minutes fished",
      stems:
        "effort, shock time, shocking time, shock, on time, pedal time, ef time, run time, ef, electrofishing, electrofishing time, time shocked, sample time, duration, time",
      possible: { above: 0, max: 1_000_000 },
      usual: [2, 300],
    },
    {
      name: "distance_km",
      field: "distanceKm",
      level: "unit",
      type: "number",
      description: "The length of shoreline covered.",
      unit: "km",
      synonyms: "km, kilometers, kilometres, miles, meters, metres, km shocked, miles shocked",
      stems:
        "distance, dist, effort, shoreline, shoreline shocked, shoreline distance, distance shocked, transect length, station length",
      possible: { above: 0, max: 100_000 },
      usual: [0.02, 50],
    },
    ...CATCH_COLUMNS,
  ],
  effort: ({ minutes, distanceKm }, season) =>
    minutes === undefined
      ? { index: `electrofishing_${season}_per_km`, amount: Number(distanceKm) }
      : { index: `electrofishing_${season}_per_hour`, amount: Number(minutes) / 60 },
};
