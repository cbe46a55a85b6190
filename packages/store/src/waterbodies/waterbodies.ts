import type { Page, PageRequest, Waterbody, WaterbodyFacets } from "@yearclass/contracts";
import {
  aliasesIn,
  cleanText,
  identifierKey,
  type NamedWaterbody,
  type RecordOf,
  type WaterbodyKey,
  waterbodyFinder,
  waterbodyKey,
} from "@yearclass/domain";
import { count, eq, getTableColumns, isNotNull, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { copyInto } from "../database/copy.ts";
import { type Queries, singleRow, type Transaction } from "../database/database.ts";
import { isAnyOf } from "../database/filters.ts";
import { paginate } from "../database/paging.ts";
import { isLatest, readStandingSamples } from "../samples/standing-samples.ts";
import { waterbodies } from "../schema/records.ts";

const { key: _key, ...columns } = getTableColumns(waterbodies);

export function readWaterbodies(db: Queries): Promise<Waterbody[]> {
  return db.select(columns).from(waterbodies);
}

export function readWaterbodyNames(db: Queries): Promise<NamedWaterbody[]> {
  const { waterbody, name, aliases } = waterbodies;
  return db.select({ waterbody, name, aliases }).from(waterbodies);
}

/** By its id, or else by an alias or a name that no other has. */
export async function findWaterbody(db: Queries, id: string): Promise<Waterbody | undefined> {
  const withId = async (wanted: string) =>
    (
      await db
        .select(columns)
        .from(waterbodies)
        .where(eq(waterbodies.key, waterbodyKey(wanted)))
    )[0];
  const found = await withId(id);
  if (found) return found;
  const [only, other] = waterbodyFinder(await readWaterbodyNames(db))(id);
  return only && !other ? withId(only) : undefined;
}

export function listWaterbodies(
  db: Queries,
  { search, region }: { search?: string; region?: string },
  page: PageRequest,
): Promise<Page<Waterbody>> {
  const where = [namedLike(search), inRegion(waterbodies.key, region)];
  const order = {
    by: [waterbodies.key],
    keyOf: (row: Waterbody) => [waterbodyKey(row.waterbody)],
    where,
  };
  return paginate(db.select(columns).from(waterbodies).$dynamic(), order, page);
}

/** Rows whose waterbody is in the region, when one is given. Its case does not matter. */
export function inRegion(key: SQLWrapper, region: string | undefined): SQL | undefined {
  if (!region) return undefined;
  return sql`${key} in
    (select w.key from waterbodies w where lower(w.region) = lower(${cleanText(region)}))`;
}

/** Waterbodies whose id, name or alias holds the text. */
export function namedLike(search: string | undefined): SQL | undefined {
  if (!search) return undefined;
  const names = sql`concat_ws(' ', ${waterbodies.key}, lower(${waterbodies.name}), lower(${waterbodies.aliases}::text))`;
  return sql`strpos(${names}, ${identifierKey(search)}) > 0`;
}

/** What an assessment can choose waterbodies by, and take its fixed covariates from. */
export async function readWaterbodyFacets(db: Queries): Promise<WaterbodyFacets> {
  const { total, ...given } = singleRow(
    await db
      .select({
        total: count(),
        area_ha: count(waterbodies.areaHa),
        shoreline_km: count(waterbodies.shorelineKm),
        latitude: count(waterbodies.latitude),
        longitude: count(waterbodies.longitude),
      })
      .from(waterbodies),
  );
  const regions = await db
    .select({ region: sql<string>`min(${waterbodies.region})`, waterbodies: count() })
    .from(waterbodies)
    .where(isNotNull(waterbodies.region))
    .groupBy(sql`lower(${waterbodies.region})`)
    .orderBy(sql`lower(${waterbodies.region})`);
  const { rows: own } = await db.execute<{ name: string }>(sql`
    select distinct attribute.key as name
    from ${waterbodies}, json_each(${waterbodies.attributes}) attribute
    where json_typeof(attribute.value) = 'number' order by 1`);

  const columns = Object.entries(given).flatMap(([name, values]) => (values > 0 ? [name] : []));
  return { waterbodies: total, regions, attributes: [...columns, ...own.map(({ name }) => name)] };
}

/** Rebuilds an import's rows of `waterbodies` from their records, after it is stored or undone. */
export async function syncWaterbodies(
  tx: Transaction,
  importId: number,
  derivedAttributes: (description: RecordOf<"waterbodies">) => Record<string, number>,
): Promise<void> {
  const { rows } = await tx.execute<{ key: WaterbodyKey; id: string | null }>(sql`
    select touched.key,
      (select coalesce(w.waterbody, units.waterbody_as_spelled)
        -- Not a join, which the planner would start from the import, once for each waterbody.
        from units where units.waterbody = touched.key and units.removed is null
          and (select ${isLatest} from imports where imports.id = units.import_id)
        order by units.kind, units.key limit 1) as id
    from (select distinct waterbody as key from units where import_id = ${importId}) touched
    left join waterbodies w using (key)`);
  const keys = rows.map(({ key }) => key);
  const described = await readStandingSamples(
    tx,
    { waterbodies: keys, kinds: ["waterbodies"] },
    false,
  );
  const descriptions = new Map(
    described.map(({ waterbodyKey: key, fields }) => [key, fields as RecordOf<"waterbodies">]),
  );

  await tx.delete(waterbodies).where(isAnyOf(waterbodies.key, keys));
  const present = rows.flatMap(({ key, id }) => {
    if (id === null) return [];
    const description = descriptions.get(key);
    const attributes = { ...derivedAttributes(description ?? {}), ...description?.attributes };
    const aliases = aliasesIn(description?.aliases);
    return [
      {
        ...description,
        key,
        waterbody: id,
        attributes,
        aliases,
        described: description !== undefined,
      },
    ];
  });
  await copyInto(tx, waterbodies, present);
}

/** The saved settings that hold a name as one of their values, each in a few words. */
export async function findSettingsNaming(db: Queries, name: string): Promise<string[]> {
  const { rows } = await db.execute<{ setting: string }>(sql`
    select setting from (
      select 'assessment ' || id as setting, definition::text as body from assessments
      union all select 'creel survey ' || name, body::text from documents where kind = 'creel-surveys'
      union all select 'subscription ' || id, definition::text from subscriptions
    ) saved where strpos(lower(body), lower(${JSON.stringify(name)})) > 0 order by setting`);
  return rows.map(({ setting }) => setting);
}
