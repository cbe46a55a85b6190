import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { DEMO_ASSESSMENTS, simulateState } from "@yearclass/simulator";
import { serve } from "../test/support/platform.ts";
import { startPrograms } from "../test/support/servers.ts";
import { settled } from "./installation.ts";
import { type Comparison, milliseconds } from "./measure.ts";

const ASSESSMENTS = 40;

type Servers = Awaited<ReturnType<typeof startPrograms>>;

async function refitAll(
  servers: Servers,
  workers: number,
  pinned: boolean,
): Promise<{ ms: number; hashes: string[] }> {
  const env = { ...(await servers.newInstallation()), YEARCLASS_THREADS: "1" };
  const roles = ["ingest,api", ...Array<string>(workers).fill("worker")];
  const processes = await Promise.all(roles.map((role) => serve(["--role", role], env)));
  const [api, ...running] = processes;
  // Beside its one fitting thread, a worker has V8's collectors and a thread for its other steps.
  for (const [core, { pid }] of pinned ? running.entries() : []) {
    execFileSync("taskset", ["--all-tasks", "--pid", "--cpu-list", String(core), String(pid)]);
  }

  try {
    const state = simulateState({ lakes: 80, years: 25 });
    for (const kind of ["waterbodies", "indices"] as const)
      await api.upload(kind, [...state.csv(kind)].join(""));
    await settled(api);

    const ms = await milliseconds(async () => {
      // Each leaves out another lake, so that none can reuse another's fits.
      const lakes = [...state.lakes()].filter(({ fishery }) => fishery.species === "walleye");
      for (const { id } of lakes.slice(0, ASSESSMENTS)) {
        const exclude = [{ waterbody: id, reason: "It makes the assessments differ." }];
        await api.put(`/v1/assessments/${id}`, {
          ...DEMO_ASSESSMENTS["simulated-walleye"],
          exclude,
        });
      }
      await settled(api);
    });
    const hashes: string[] = [];
    for (const { run } of await api.list("/v1/assessments"))
      hashes.push((await api.get(`/v1/runs/${run}`)).resultHash);
    return { ms, hashes };
  } finally {
    await Promise.all(processes.map((one) => one.stop()));
  }
}

export async function benchWorkers(): Promise<Comparison[]> {
  const servers = await startPrograms();
  const perMinute = (ms: number): number => (ASSESSMENTS * 60_000) / ms;
  const compare = async (pinned: boolean): Promise<Comparison> => {
    const [one, two] = [await refitAll(servers, 1, pinned), await refitAll(servers, 2, pinned)];
    deepStrictEqual(two.hashes, one.hashes, "Two workers gave other results than one.");
    return {
      work: `40 assessments by two workers, ${pinned ? "each held to one core" : "on any core"}`,
      baseline: "by one",
      unit: "refits/min",
      measured: perMinute(two.ms),
      baselineMeasured: perMinute(one.ms),
      target: { atLeast: 1.5 },
    };
  };

  try {
    return [await compare(false), await compare(true)];
  } finally {
    await servers.stop();
  }
}
