import { quoted } from "@yearclass/tables";
import type { Mapping } from "../profiles/profile.ts";
import type { Plan } from "./plan.ts";

const MOST_SPECIES = 300;
const SPECIES_NAMED = 5;

/** Totals are often kept for a few species, and then say nothing of the others. */
export async function speciesOfTotals(plan: Plan): Promise<Mapping | undefined> {
  const { table, layout, base, spread } = plan;
  if (!plan.isTotals) return undefined;
  table.notes.add(
    "The file has no sample column, so each survey was read as one sample, with its total catch and effort. If its rows are single nets or runs, add a column that names them.",
  );
  if (layout.columns?.species_recorded || layout.constants?.species_recorded) return undefined;

  const readers = (spread.length > 0 ? spread : [base]).flatMap(({ row }) => row.slice(0, 1));
  const species = new Set<string>();
  for await (const rows of table.batches()) {
    for (const { cells } of rows) {
      for (const reader of readers) {
        const name = reader.read(cells);
        if (typeof name === "string") species.add(name);
      }
    }
    if (species.size > MOST_SPECIES) return undefined;
  }
  if (species.size === 0) return undefined;
  const named = [...species].slice(0, SPECIES_NAMED).map(quoted).join(", ");
  table.notes.add(
    `These totals are taken to cover only the species that the file lists (${named}${species.size > SPECIES_NAMED ? ", …" : ""}), and are no zeros for others.`,
  );
  return { constants: { species_recorded: [...species].join(";") } };
}
