import { convert, findUnit, metricUnitFor } from "../measures/units.ts";
import type { Column } from "./column.ts";
import { defineKind } from "./kind.ts";
import { date, site, waterbody } from "./shared-columns.ts";

function extreme<Name extends string, Field extends string>(
  name: Name,
  field: Field,
  which: string,
) {
  return {
    name,
    field,
    level: "record",
    type: "number",
    sparse: true,
    description: `The day's ${which} reading, where the value is the mean of several.`,
    possible: { min: -1e15, max: 1e15 },
  } as const satisfies Column;
}

export const environment = defineKind({
  description:
    "Daily, monthly, logged or spot readings, with a row per reading or a column per variable.",
  noun: "reading",
  columns: [
    waterbody,
    {
      ...date,
      description: "The day, or a whole month. Readings at several times of a day become its mean.",
      mayBeMonth: true,
    },
    { ...site, synonyms: `${site.synonyms}, monitoring location identifier, location identifier` },
    {
      name: "variable",
      field: "variable",
      level: "key",
      type: "identifier",
      description: "What was measured, such as water_temp_c.",
      required: true,
      synonyms:
        "parameter, parameter name, variable name, characteristic name, characteristic, analyte, param, result characteristic",
    },
    {
      name: "value",
      field: "value",
      level: "record",
      type: "number",
      description: "The reading. A row with none is passed over.",
      required: true,
      blank: "skips-row",
      synonyms: "result, reading, result value, result measure value, result measure",
      stems: "value, result, reading",
      possible: { min: -1e15, max: 1e15 },
    },
    {
      name: "unit",
      field: "unit",
      stored: false,
      level: "record",
      type: "text",
      description: "The value's unit. °F, feet, cfs and the like are converted to metric.",
      synonyms:
        "units, result unit, result units, result measure unit, result measure measure unit code",
    },
    extreme("value_min", "valueMin", "lowest"),
    extreme("value_max", "valueMax", "highest"),
  ],
  normalize({ unit, ...fields }) {
    const from = findUnit(String(unit ?? ""));
    if (!from) return fields;
    for (const field of ["value", "valueMin", "valueMax"].filter((one) => one in fields))
      fields[field] = convert(Number(fields[field]), from, metricUnitFor(from));
    return fields;
  },
});
