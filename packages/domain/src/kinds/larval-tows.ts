import { defineKind } from "./kind.ts";
import { catchSpecies, count, date, length, sample, site, waterbody } from "./shared-columns.ts";

export const larvalTows = defineKind({
  description: "Tows for larval fish, with a row per species or per length.",
  noun: "tow",
  mayBeEmpty: true,
  addsBy: ["species"],
  columns: [
    waterbody,
    date,
    { ...site, required: true },
    sample,
    {
      name: "volume_m3",
      field: "volumeM3",
      level: "record",
      type: "number",
      description: "The water filtered.",
      required: true,
      unit: "m3",
      stems: "volume, vol, volume filtered, volume sampled, tow volume",
      possible: { above: 0, max: 1_000_000 },
      usual: [0.5, 2000],
    },
    catchSpecies,
    { ...count, required: true, synonyms: `larvae, number of larvae, ${count.synonyms}` },
    { ...length, usual: [1, 60] },
  ],
});
