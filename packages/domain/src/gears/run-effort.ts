import type { Column } from "../kinds/column.ts";

export const minutes = {
  name: "minutes",
  field: "minutes",
  level: "record",
  type: "number",
  description: "How long the gear fished.",
  unit: "min",
  synonyms:
    "mins, min, seconds, secs, sec, hours, hrs, minutes shocked, seconds shocked, hours shocked, minutes fished",
  stems:
    "effort, shock time, shocking time, shock, on time, pedal time, ef time, run time, ef, electrofishing, electrofishing time, time shocked, sample time, duration, time",
  possible: { above: 0, max: 1_000_000 },
  usual: [2, 300],
} as const satisfies Column;

export const distance = {
  name: "distance_km",
  field: "distanceKm",
  level: "record",
  type: "number",
  description: "The distance covered.",
  unit: "km",
  synonyms: "km, kilometers, kilometres, miles, meters, metres, km shocked, miles shocked",
  stems:
    "distance, dist, effort, shoreline, shoreline shocked, shoreline distance, distance shocked, transect length, station length",
  possible: { above: 0, max: 100_000 },
  usual: [0.02, 50],
} as const satisfies Column;

export const PER_HOUR = {
  per: "hour",
  quantity: "duration",
  amount: ({ minutes }: { minutes?: number }) => minutes && minutes / 60,
};

export const PER_KM = {
  per: "km",
  quantity: "distance",
  amount: ({ distanceKm }: { distanceKm?: number }) => distanceKm,
};
