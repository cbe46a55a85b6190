import type { Page, PageRequest, Run, RunInputs } from "@yearclass/contracts";
import type { YearClassRow } from "@yearclass/domain";
import { and, desc, eq, getTableColumns, lt, sql } from "drizzle-orm";
import { type Queries, singleRow } from "../database/database.ts";
import { identifiedBy, matching } from "../database/filters.ts";
import { mapPage, newestFirst, paginate } from "../database/paging.ts";
import { runs, runWaterbodies } from "../schema/runs.ts";

type RunRow = typeof runs.$inferSelect;
type RunPart = "setup" | "fit" | "regional" | "skill" | "model";

const { unit: _, fit, regional, skill, model, ...lightColumns } = getTableColumns(runs);

function selectRuns(db: Queries) {
  return db.select(lightColumns).from(runs).$dynamic();
}

function runOf({
  createdAt,
  setup,
  summary,
  ...head
}: Awaited<ReturnType<typeof selectRuns>>[number]): Run {
  const { settings, units, pairing } = setup;
  return {
    ...head,
    createdAt: createdAt.toISOString(),
    seed: settings.seed,
    units,
    pairing,
    ...summary,
  };
}

export async function findRun(db: Queries, id: number): Promise<Run | undefined> {
  return (await selectRuns(db).where(eq(runs.id, id))).map(runOf)[0];
}

export async function findRunBefore(
  db: Queries,
  { id, assessment }: Run,
): Promise<Run | undefined> {
  const earlier = and(eq(runs.assessment, assessment), lt(runs.id, id));
  return (await selectRuns(db).where(earlier).orderBy(desc(runs.id)).limit(1)).map(runOf)[0];
}

/** Newest first. */
export async function listRuns(
  db: Queries,
  assessment: string | undefined,
  page: PageRequest,
): Promise<Page<Run>> {
  const order = newestFirst(runs.id, matching(runs.assessment, assessment));
  return mapPage(await paginate(selectRuns(db), order, page), runOf);
}

/** One of the large parts of a run that is known to exist. */
export async function readRunPart<Part extends RunPart>(
  db: Queries,
  id: number,
  part: Part,
): Promise<RunRow[Part]> {
  const { value } = singleRow(
    await db
      .select({ value: sql`${runs[part]}` })
      .from(runs)
      .where(eq(runs.id, id)),
  );
  return value as RunRow[Part];
}

export async function readRunInputs(db: Queries, id: number): Promise<RunInputs> {
  const setup = await readRunPart(db, id, "setup");
  const members = await db
    .select()
    .from(runWaterbodies)
    .where(eq(runWaterbodies.run, id))
    .orderBy(runWaterbodies.position);

  const waterbodies = members.map(({ description }) => description);
  return {
    ...setup,
    data: { waterbodies, ...setup.data, rows: members.flatMap(({ rows }) => rows) },
  };
}

export async function listYearClasses(
  db: Queries,
  { run, waterbody }: { run: number; waterbody?: string },
  page: PageRequest,
): Promise<Page<YearClassRow>> {
  const yearClass = sql<number>`(entry.value ->> 'yearClass')::int`;
  const query = db
    .select({ key: runWaterbodies.waterbody, row: sql<YearClassRow>`entry.value` })
    .from(runWaterbodies)
    .crossJoinLateral(sql`json_array_elements(${runWaterbodies.rows}) entry`)
    .$dynamic();
  const where = [eq(runWaterbodies.run, run), identifiedBy(runWaterbodies.waterbody, waterbody)];
  const by = [runWaterbodies.waterbody, yearClass];
  const rows = await paginate(
    query,
    { by, keyOf: ({ key, row }) => [key, row.yearClass], where },
    page,
  );
  return mapPage(rows, ({ row }) => row);
}

/** A run's stocked year classes, in the order of its rows. */
export async function readStockedRows(db: Queries, run: number): Promise<YearClassRow[]> {
  const members = await db
    .select({ rows: runWaterbodies.rows })
    .from(runWaterbodies)
    .where(and(eq(runWaterbodies.run, run), sql`${runWaterbodies.rows}::text like '%"stocked"%'`))
    .orderBy(runWaterbodies.position);
  return members.flatMap(({ rows }) => rows.filter(({ stocked }) => stocked));
}

/** The year classes, in each of two runs, of only those waterbodies where they differ. */
export async function readDifferingRows(
  db: Queries,
  before: number | null,
  after: number,
): Promise<{ before: YearClassRow[]; after: YearClassRow[] }> {
  const { rows } = await db.execute<Record<"before" | "after", YearClassRow[] | null>>(sql`
    select earlier.rows as before, later.rows as after
    from (select * from run_waterbodies where run = ${before}) earlier
    full join (select * from run_waterbodies where run = ${after}) later using (waterbody)
    where earlier.rows::text is distinct from later.rows::text
    order by waterbody`);
  return {
    before: rows.flatMap((row) => row.before ?? []),
    after: rows.flatMap((row) => row.after ?? []),
  };
}
