import type { Page, PageRequest, Waterbody } from "@yearclass/contracts";
import { identifierKey } from "@yearclass/records";
import { derivedAttributes, type WaterbodyDescription } from "@yearclass/surveys";
import { eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { copyInto } from "./copy.ts";
import type { Queries, Transaction } from "./database.ts";
import { among, matching, paged } from "./paging.ts";
import { waterbodies } from "./schema/records.ts";

const { key: _key, ...columns } = getTableColumns(waterbodies);

export function readWaterbodies(db: Queries): Promise<Waterbody[]> {
  return db.select(columns).from(waterbodies);
}

export async function readWaterbodyIds(db: Queries): Promise<Map<string, string>> {
  const rows = await db
    .select({ key: waterbodies.key, id: waterbodies.waterbody })
    .from(waterbodies);
  return new Map(rows.map(({ key, id }) => [key, id]));
}

export async function findWaterbody(db: Queries, id: string): Promise<Waterbody | undefined> {
  const [found] = await db
    .select(columns)
    .from(waterbodies)
    .where(eq(waterbodies.key, identifierKey(id)));
  return found;
}

export function listWaterbodies(
  db: Queries,
  { search, region }: { search?: string; region?: string },
  page: PageRequest,
): Promise<Page<Waterbody>> {
  const where = [
    namedLike(search),
    matching(sql`lower(${waterbodies.region})`, region && identifierKey(region)),
  ];
  const order = {
    by: [waterbodies.key],
    keyOf: (row: Waterbody) => [identifierKey(row.waterbody)],
    where,
  };
  return paged(db.select(columns).from(waterbodies).$dynamic(), order, page);
}

/** Waterbodies whose id or name holds the text. */
export function namedLike(search: string | undefined): SQL | undefined {
  if (!search) return undefined;
  const names = sql`concat_ws(' ', ${waterbodies.key}, lower(${waterbodies.name}))`;
  return sql`strpos(${names}, ${identifierKey(search)}) > 0`;
}

/** Brings the waterbodies of an import into line with their units, after it is stored or undone. */
export async function projectWaterbodies(tx: Transaction, importId: number): Promise<void> {
  const { rows } = await tx.execute<{
    key: string;
    id: string | null;
    description: WaterbodyDescription | null;
  }>(sql`
    select touched.key,
      (select coalesce(w.waterbody, u.waterbody_as_spelled)
        -- Not a join, which the planner would start from the import, once for each waterbody.
        from units u where u.waterbody = touched.key
          and (select i.undone_at is null from imports i where i.id = u.import_id)
        order by u.kind, u.key limit 1) as id,
      (select u.fields from units u join imports i on i.id = u.import_id
        where u.waterbody = touched.key and u.kind = 'waterbodies' and i.undone_at is null
        order by i.sequence desc limit 1) as description
    from (select distinct waterbody as key from units where import_id = ${importId}) touched
    left join waterbodies w using (key)`);

  await tx.delete(waterbodies).where(
    among(
      waterbodies.key,
      rows.map(({ key }) => key),
    ),
  );
  const present = rows.flatMap(({ key, id, description }) => {
    if (id === null) return [];
    const attributes = { ...derivedAttributes(description ?? {}), ...description?.attributes };
    return [{ ...description, key, waterbody: id, attributes, described: description !== null }];
  });
  await copyInto(tx, waterbodies, present);
}
