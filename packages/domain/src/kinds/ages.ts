import { defineKind } from "./kind.ts";
import {
  age,
  count,
  date,
  length,
  origin,
  plusGroup,
  species,
  waterbody,
} from "./shared-columns.ts";

export const ages = defineKind({
  description: "Fish that were measured and aged, for age-length keys.",
  noun: "day's sample",
  columns: [
    waterbody,
    date,
    { ...species, level: "key" },
    { ...length, required: true, blank: "skips-row" },
    { ...age, required: true, blank: "skips-row" },
    // In a file of single fish, a column headed Number or N is as likely to number them.
    { ...count, synonyms: "number of fish, number of individuals, fish count, frequency, freq" },
    plusGroup,
    origin,
  ],
});
