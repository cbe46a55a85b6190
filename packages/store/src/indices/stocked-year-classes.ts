import { STOCKING_INDICES, type StockedYearClass, type WaterbodyKey } from "@yearclass/domain";
import { and, eq, exists, type SQL, sql } from "drizzle-orm";
import type { Queries } from "../database/database.ts";
import { isAnyOf } from "../database/filters.ts";
import { recruitmentHistories as histories, indices } from "../schema/indices.ts";

interface StockedSpecies {
  waterbody: WaterbodyKey;
  species: string;
  stocked: StockedYearClass[];
}

/** By waterbody key and oldest first. A waterbody that was never stocked has no entry. */
export async function readStockedYearClasses(
  db: Queries,
  species: string,
): Promise<Map<WaterbodyKey, StockedYearClass[]>> {
  const rows = await selectStocked(db, eq(histories.species, species));
  return new Map(rows.map(({ waterbody, stocked }) => [waterbody, stocked]));
}

/** Of every species, in a fixed order. */
export function readStockedSpeciesOf(
  db: Queries,
  keys: readonly WaterbodyKey[],
): Promise<StockedSpecies[]> {
  return selectStocked(db, isAnyOf(histories.waterbody, keys));
}

/** Histories are large, so only those of a species that has a stocking index are opened. */
function selectStocked(db: Queries, where: SQL | undefined): Promise<StockedSpecies[]> {
  const { waterbody, species, history } = histories;
  const stockings = db
    .select({ year: indices.year })
    .from(indices)
    .where(
      and(
        eq(indices.waterbody, waterbody),
        eq(indices.species, species),
        isAnyOf(indices.index, Object.values(STOCKING_INDICES)),
      ),
    );
  const stocked = sql<StockedYearClass[]>`coalesce(${history} -> 'stocked', '[]'::json)`;
  return db
    .select({ waterbody, species, stocked })
    .from(histories)
    .where(and(where, exists(stockings)))
    .orderBy(waterbody, species);
}
