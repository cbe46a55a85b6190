import { readFileSync } from "node:fs";
import { join } from "node:path";
import { simulateState } from "@yearclass/simulator";
import { readable, sum } from "@yearclass/stats";
import { formatTable } from "../services/cli/src/format-table.ts";
import { type Installation, loadState, peakMegabytes, withInstallation } from "./installation.ts";
import { type Comparison, medianMilliseconds, milliseconds } from "./measure.ts";

const YEARS = 40;

/** Each list is read unfiltered, and then by each of these that it takes. */
const FILTERS: Record<string, string> = {
  waterbody: "SIM-002",
  assessment: "walleye",
  index: "age0_per_km",
  year: "2020",
  yearClass: "2027",
  rule: "low_spawners",
  search: "059",
  import: "2",
};

interface PlanNode {
  "Relation Name"?: string;
  "Actual Rows": number;
  "Actual Loops": number;
  "Rows Removed by Filter"?: number;
  Plans?: PlanNode[];
}

function rowsRead(node: PlanNode): number {
  const own = (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"];
  return (node["Relation Name"] ? own : 0) + sum((node.Plans ?? []).map(rowsRead));
}

async function listPaths(api: Installation): Promise<string[]> {
  type Operation = { get?: { parameters?: { name: string; in: string; required: boolean }[] } };
  const paths: Record<string, Operation> = (await api.get("/openapi.json")).paths;

  return Object.entries(paths).flatMap(([template, { get }]) => {
    const query = get?.parameters?.filter((parameter) => parameter.in === "query") ?? [];
    if (!query.some(({ name }) => name === "cursor")) return [];
    const path = template
      .replace("waterbodies/{id}", `waterbodies/${FILTERS.waterbody}`)
      .replace("assessments/{id}", "assessments/walleye")
      .replace("records/{id}", "records/2-1");
    const filter = ({ name }: { name: string }): string => `${name}=${FILTERS[name]}`;
    const required = query.filter((parameter) => parameter.required).map(filter);
    const optional = query.filter(({ name, required }) => !required && name in FILTERS).map(filter);
    return [required, ...optional.map((one) => [...required, one])].map(
      (parts) => `${path}?${parts.join("&")}`,
    );
  });
}

/** Times each list's first page, and has Postgres log the plans that it then follows. */
async function readLists(api: Installation): Promise<{ path: string; ms: number; rows: number }[]> {
  await api.sql("analyze");
  const timed = [];
  for (const path of await listPaths(api))
    timed.push({ path, ms: await medianMilliseconds(5, () => api.get(path)) });

  const settings = {
    session_preload_libraries: "auto_explain",
    "auto_explain.log_min_duration": 0,
    "auto_explain.log_analyze": "on",
    "auto_explain.log_format": "json",
  };
  for (const [name, value] of Object.entries(settings))
    await api.sql(`alter role current_user set ${name} = ${value}`);
  await api.sql(
    "select pg_terminate_backend(pid, 5000) from pg_stat_activity where application_name = 'yearclass' and query not like '%owner%'",
  );

  const log = (): string => readFileSync(join(api.scratch.path, "postgres/server.log"), "utf8");
  const lists = [];
  for (const list of timed) {
    const start = log().length;
    await api.get(list.path);
    const plans =
      log()
        .slice(start)
        .match(/^\t\{$[\s\S]*?^\t\}$/gm) ?? [];
    lists.push({ ...list, rows: sum(plans.map((plan) => rowsRead(JSON.parse(plan).Plan))) });
  }
  return lists;
}

function measureState(lakes: number) {
  return withInstallation(async (api) => {
    const ms = await milliseconds(() => loadState(api, simulateState({ lakes, years: YEARS })));
    return { ms, mb: peakMegabytes(api.pid), lists: await readLists(api) };
  });
}

export async function benchStatewide(): Promise<Comparison[]> {
  const [small, large] = [await measureState(1500), await measureState(15_000)];
  const lists = large.lists.map((list, place) => ({
    ...list,
    smallMs: small.lists[place]?.ms ?? 0,
  }));
  console.error(
    formatTable(
      ["First page at 15,000 waterbodies", "ms", "ms at 1,500", "Rows read"],
      lists.map(({ path, ms, smallMs, rows }) => [path, ms, smallMs, rows]),
    ),
  );

  const baseline = "1,500 waterbodies";
  const slowest = lists.reduce((worst, list) => (list.ms > worst.ms ? list : worst));
  return [
    {
      work: "15,000 waterbodies × 40 years, from nothing to alerts",
      baseline,
      unit: "s",
      measured: large.ms / 1000,
      baselineMeasured: small.ms / 1000,
    },
    {
      work: "Its peak memory",
      baseline,
      unit: "MB",
      measured: large.mb,
      baselineMeasured: small.mb,
    },
    {
      work: `The slowest of its ${readable(lists.length)} list queries, ${slowest.path}`,
      baseline,
      unit: "ms",
      measured: slowest.ms,
      baselineMeasured: slowest.smallMs,
    },
  ];
}
