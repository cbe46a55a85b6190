import { execFileSync } from "node:child_process";
import { simulateState } from "@yearclass/simulator";
import { median } from "@yearclass/stats";
import { scratchFolder } from "../test/support/scratch.ts";
import {
  type Installation,
  peakMegabytes,
  sendFile,
  settled,
  withInstallation,
  writePieces,
} from "./installation.ts";
import { type Comparison, milliseconds } from "./measure.ts";

const MILLION = 1_000_000;
const MEMORY_CAP_MB = 400;
const BARE_TABLE =
  "create table bare (waterbody text, date date, sample text, effort float8, species text, length float8, weight float8)";

/** The simulated state's trap-net file, cut to a number of rows. */
function* fishRows(rows: number): Generator<string> {
  let left = rows + 1;
  for (const piece of simulateState({ lakes: MILLION, years: 40 }).csv("trap-net")) {
    const lines = piece.split("\n").slice(0, -1).slice(0, left);
    yield `${lines.join("\n")}\n`;
    left -= lines.length;
    if (left === 0) return;
  }
}

/** From the request until the indices are fresh, for one more lake at a time. */
async function oneLakeMs(api: Installation): Promise<number> {
  const times: number[] = [];
  for (let lake = 0; lake < 9; lake++) {
    const state = simulateState({ lakes: 1, years: 10, prefix: `NEW${lake}` });
    const file = [...state.csv("trap-net")].join("");
    times.push(
      await milliseconds(() => api.upload("trap-net", file).then(() => settled(api, "indices"))),
    );
  }
  return median(times.slice(2));
}

async function copyMs(api: Installation, path: string): Promise<number> {
  await api.sql(`drop table if exists bare; ${BARE_TABLE}`);
  const copy = `\\copy bare from '${path}' csv header`;
  return milliseconds(() => execFileSync("psql", [api.databaseUrl, "-c", copy]));
}

/** Each import is the first request of a new process, with all three roles in it. */
async function importFile(api: Installation, path: string): Promise<{ ms: number; mb: number }> {
  const ms = await milliseconds(() => sendFile(api, "trap-net", path));
  await settled(api);
  return { ms, mb: peakMegabytes(api.pid) };
}

export async function benchImports(): Promise<Comparison[]> {
  const scratch = scratchFolder();
  try {
    const small = await writePieces(scratch.write("small.csv", ""), fishRows(MILLION));
    const large = await writePieces(scratch.write("large.csv", ""), fishRows(10 * MILLION));

    const runs: { copy: number; ms: number; mb: number }[] = [];
    for (let run = 0; run < 3; run++) {
      runs.push(
        await withInstallation(async (api) => ({
          copy: await copyMs(api, small),
          ...(await importFile(api, small)),
        })),
      );
    }
    const one = (part: "copy" | "ms" | "mb"): number => median(runs.map((run) => run[part]));
    const ten = await withInstallation(async (api) => ({
      ...(await importFile(api, large)),
      oneLake: await oneLakeMs(api),
    }));
    const intoEmpty = await withInstallation(oneLakeMs);

    const memory = {
      baseline: "the cap",
      unit: "MB",
      baselineMeasured: MEMORY_CAP_MB,
      target: { atMost: 1 },
    };
    return [
      {
        work: "Import 1,000,000 fish",
        baseline: "psql \\copy",
        unit: "ms",
        measured: one("ms"),
        baselineMeasured: one("copy"),
        target: { atMost: 3 },
      },
      {
        work: "Import 10,000,000 fish",
        baseline: "1,000,000",
        unit: "ms",
        measured: ten.ms,
        baselineMeasured: one("ms"),
        target: { atMost: 12 },
      },
      { work: "Peak memory, 1,000,000 fish", measured: one("mb"), ...memory },
      { work: "Peak memory, 10,000,000 fish", measured: ten.mb, ...memory },
      {
        work: "One lake to fresh indices, among 10,000,000 fish",
        baseline: "an empty database",
        unit: "ms",
        measured: ten.oneLake,
        baselineMeasured: intoEmpty,
        target: { atMost: 1.5 },
      },
    ];
  } finally {
    scratch.remove();
  }
}
