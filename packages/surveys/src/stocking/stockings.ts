import { StockingStage, speciesOfStrain, type WaterbodyRecords } from "@yearclass/domain";
import { z } from "zod";
import { monthOf, yearOf } from "../calendar.ts";
import { inOrder } from "../sample-order.ts";
import { stageOf } from "./stage-of.ts";

export const Stocking = z.object({
  species: z.string(),
  strain: z.string().nullable().describe("The name in the file, where it is not the species'."),
  year: z.int(),
  date: z.string().nullable().describe("Null where only the year is known."),
  count: z.int().nullable().describe("Null where the number is not known."),
  stage: StockingStage,
  size: z.string().nullable().describe("The stage and size as they were written."),
  lengthMm: z.number().nullable(),
  yearClass: z.int().nullable().describe("Null for adults of unknown age."),
  notes: z.array(z.string()),
  source: z.string().describe("The id of its record."),
});
export type Stocking = z.infer<typeof Stocking>;

type StockingRecord = NonNullable<WaterbodyRecords["stocking"]>[number];

/** Eggs that are laid out from this month on hatch in the next year. */
const FIRST_MONTH_OF_WINTER_EGGS = 10;

/** Every load of fish that went into a waterbody, oldest first. */
export function stockingsOf(records: WaterbodyRecords): Stocking[] {
  const loads = (records.stocking ?? []).flatMap((record) =>
    record.rows.filter(({ count }) => count !== 0).map((row) => stockingOf(record, row)),
  );
  return inOrder(loads, (load) => [load.year, load.date ?? "", JSON.stringify(load)]);
}

function stockingOf(record: StockingRecord, row: StockingRecord["rows"][number]): Stocking {
  const { year } = record;
  const species = speciesOfStrain(record.species);
  const isOtherYear = row.date !== undefined && yearOf(row.date) !== year;
  // A database that needs a date gives 1 January to a stocking whose day nobody knows.
  const date = !row.date || isOtherYear || row.date.endsWith("-01-01") ? null : row.date;
  const month = date === null ? undefined : monthOf(date);
  const stage = stageOf({ ...row, species, month });
  const { count = null } = row;

  const notes = [
    isOtherYear && `Its date, ${row.date}, is not in ${year}, and was not used.`,
    count !== null && count < 0 && `Its count of ${count} was taken as unknown.`,
    stage === "unknown" &&
      row.yearClass === undefined &&
      "With no stage or size, the fish were taken to be that year's young.",
  ].filter((note) => note !== false);
  return {
    species,
    strain: species === record.species ? null : record.species,
    year,
    date,
    count: count !== null && count > 0 ? count : null,
    stage,
    size: [row.stage, row.size].filter(Boolean).join(", ") || null,
    lengthMm: row.lengthMm ?? null,
    yearClass: row.yearClass ?? yearClassOf(stage, year, month),
    notes,
    source: record.id,
  };
}

function yearClassOf(stage: StockingStage, year: number, month = 0): number | null {
  if (stage === "adult") return null;
  if (stage === "yearling") return year - 1;
  return stage === "egg" && month >= FIRST_MONTH_OF_WINTER_EGGS ? year + 1 : year;
}
