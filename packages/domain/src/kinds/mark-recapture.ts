import type { Column } from "./column.ts";
import { defineKind } from "./kind.ts";
import { date, sex, species, waterbody, year } from "./shared-columns.ts";

function countColumn<Name extends string>(name: Name, description: string, synonyms: string) {
  const possible = { min: 0, max: 100_000_000 };
  return {
    name,
    field: name,
    level: "row",
    type: "whole",
    description,
    required: true,
    synonyms,
    possible,
  } as const satisfies Column;
}

export const markRecapture = defineKind({
  description: "Mark-recapture totals, with a row per stratum, or per stratum and day.",
  noun: "estimate",
  distinctBy: ["stratum", "sex", "date"],
  addsBy: ["stratum", "sex", "date"],
  columns: [
    waterbody,
    year,
    { ...species, level: "key" },
    {
      name: "stratum",
      field: "stratum",
      level: "row",
      type: "identifier",
      description: "A group that is estimated apart, such as a length class.",
      synonyms: "strata, length class, length group, size class, size group",
      keepsTotals: true,
    },
    { ...sex, keepsTotals: true },
    countColumn(
      "marked",
      "The marked fish at large before the sample that is examined.",
      "marks at large, marked at large, at large, marked before, number marked, marks, mark, tagged, m",
    ),
    countColumn(
      "examined",
      "Fish examined in the second sample, marked or not.",
      "number examined, captured, catch, caught, c",
    ),
    countColumn(
      "recaptured",
      "Marked fish among those examined.",
      "number recaptured, recaptures, recaps, recap, r",
    ),
    {
      ...date,
      level: "row",
      required: false,
      sparse: true,
      description: "The day of the catch. Several in one stratum give Schnabel's estimate.",
      synonyms: `recapture date, recap date, ${date.synonyms}`,
    },
  ],
  checkRow([, , marked, examined, recaptured]) {
    const [most, what] =
      Number(marked) <= Number(examined) ? [marked, "marked"] : [examined, "examined"];
    if (Number(recaptured) <= Number(most)) return undefined;
    const message = `There are more recaptures than the ${most} fish ${what}. Check the three numbers.`;
    return { column: "recaptured", message };
  },
});
