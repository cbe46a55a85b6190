import { defineKind } from "./kind.ts";
import { anglerType, catchSpecies, date, period, site, waterbody } from "./shared-columns.ts";

export const creelInterviews = defineKind({
  description: "Interviews with angling parties, with a row per species caught.",
  noun: "interview",
  mayBeEmpty: true,
  addsBy: ["species"],
  columns: [
    waterbody,
    date,
    {
      name: "interview",
      field: "interview",
      level: "key",
      type: "identifier",
      description: "Tells apart the day's interviews.",
      required: true,
      synonyms:
        "interview id, interview number, interview no, interview num, party id, party number, party no, party",
    },
    { ...period, level: "record" },
    // Each site's clerk may number the day's interviews from 1.
    { ...site, qualifies: true },
    {
      name: "anglers",
      field: "anglers",
      level: "record",
      type: "whole",
      description: "The anglers in the party.",
      required: true,
      synonyms:
        "party size, number of anglers, num anglers, no anglers, no of anglers, n anglers, anglers in party, persons",
      possible: { min: 1, max: 1000 },
      usual: [1, 20],
    },
    {
      name: "hours",
      field: "hours",
      level: "record",
      type: "number",
      description: "The trip's length so far, per angler.",
      required: true,
      unit: "h",
      synonyms: "hours fished, hrs, hrs fished, hours per angler, minutes, minutes fished",
      stems: "trip, trip length, time fished, fishing time, duration",
      possible: { above: 0, max: 240 },
      usual: [0, 18],
    },
    {
      name: "complete",
      field: "complete",
      level: "record",
      type: "yes-no",
      description: "Whether the trip was over.",
      required: true,
      synonyms: "completed, trip complete, complete trip, completed trip, trip completed, finished",
    },
    catchSpecies,
    {
      name: "caught",
      field: "caught",
      level: "row",
      type: "whole",
      description: "The party's catch, kept or released.",
      required: true,
      blank: { means: 0 },
      synonyms:
        "catch, total catch, number caught, num caught, no caught, fish caught, total caught",
      possible: { min: 0, max: 100_000 },
    },
    {
      name: "harvested",
      field: "harvested",
      level: "row",
      type: "whole",
      description: "How many of them were kept.",
      required: true,
      blank: { means: 0 },
      synonyms:
        "harvest, kept, number kept, num kept, number harvested, num harvested, no kept, fish kept, fish harvested, total harvest, total kept",
      possible: { min: 0, max: 100_000 },
    },
    { ...anglerType, level: "record" },
  ],
  checkRow([, caught, harvested]) {
    if (Number(harvested) <= Number(caught)) return undefined;
    const message = `More fish were harvested than the ${caught} caught. Count kept fish as caught too.`;
    return { column: "harvested", message };
  },
});
