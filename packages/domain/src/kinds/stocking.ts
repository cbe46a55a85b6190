import { defineKind } from "./kind.ts";
import { date, length, species, waterbody, year } from "./shared-columns.ts";

export const stocking = defineKind({
  description: "Fish that were stocked, with a row per load. Equal rows all count.",
  noun: "year's stocking",
  addsBy: ["date", "stage"],
  columns: [
    {
      ...waterbody,
      synonyms: `waterbody location identifier, waterbody identifier, ${waterbody.synonyms}`,
    },
    {
      ...year,
      description: "The year of the stocking. It may be left to the date.",
      synonyms: "stocking year, stock year, year stocked, release year, yr",
    },
    { ...species, level: "key", blank: "skips-row" },
    {
      name: "count",
      field: "count",
      level: "row",
      type: "whole",
      description: "How many fish. Blank is a stocking of an unknown number.",
      required: true,
      blank: "allowed",
      synonyms:
        "number stocked, number of fish stocked, fish stocked, total stocked, quantity stocked, number released, number planted, number of fish, fish count, total number, total fish, stocked, number, quantity, qty, num, n",
      // Agencies enter a correction as a negative number, which is no reason to refuse a file.
      possible: { min: -1e9, max: 1e9 },
      usual: [0, 100_000_000],
    },
    {
      ...date,
      level: "row",
      required: false,
      description:
        "The day of the stocking. 1 January is taken to mean that only the year is known.",
      synonyms:
        "stocking date, stock date, date stocked, release date, date released, plant date, date planted",
    },
    {
      name: "stage",
      field: "stage",
      level: "row",
      type: "identifier",
      description: "Egg, fry, fingerling, yearling or adult; or an age of 0, 1 or 2.",
      synonyms: "developmental stage, development stage, life stage, stage stocked, age class, age",
    },
    {
      ...length,
      description: "Their mean total length.",
      stems: `mean length, average length, avg length, avg fish length, ${length.stems}`,
      usual: [3, 1500],
    },
    {
      name: "size",
      field: "size",
      level: "row",
      type: "identifier",
      description: 'The size as the hatchery wrote it, such as 6-8" or fry.',
      synonyms:
        "size as written, size stocked, fish size, size class, size range, average size, avg size",
    },
    {
      name: "year_class",
      field: "yearClass",
      level: "row",
      type: "whole",
      description:
        "The year in which they hatched. By default it follows from their stage or size.",
      synonyms: "hatch year, cohort",
      possible: { min: 1800, max: 2200 },
    },
  ],
});
