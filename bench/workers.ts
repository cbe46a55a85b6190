import { deepStrictEqual } from "node:assert";
import { DEMO_ASSESSMENTS, simulateState } from "@yearclass/simulator";
import { range } from "@yearclass/stats";
import { serve } from "../test/support/platform.ts";
import { startPrograms } from "../test/support/servers.ts";
import { settled } from "./installation.ts";
import { type Comparison, milliseconds } from "./measure.ts";

const ASSESSMENTS = 40;

type Servers = Awaited<ReturnType<typeof startPrograms>>;

async function refitAll(
  servers: Servers,
  workers: number,
): Promise<{ ms: number; hashes: string[] }> {
  const env = { ...(await servers.newInstallation()), YEARCLASS_THREADS: "1" };
  const roles = ["ingest,api", ...Array<string>(workers).fill("worker")];
  const processes = await Promise.all(roles.map((role) => serve(["--role", role], env)));
  const [api] = processes;

  try {
    const state = simulateState({ lakes: 150, years: 25 });
    for (const kind of ["waterbodies", "indices"] as const)
      await api.upload(kind, [...state.csv(kind)].join(""));
    await settled(api);

    const ms = await milliseconds(async () => {
      for (const seed of range(0, ASSESSMENTS)) {
        await api.put(`/v1/assessments/a${seed}`, {
          ...DEMO_ASSESSMENTS["simulated-walleye"],
          seed,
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
  try {
    const [one, two] = [await refitAll(servers, 1), await refitAll(servers, 2)];
    deepStrictEqual(two.hashes, one.hashes, "Two workers gave other results than one.");
    const perMinute = (ms: number): number => (ASSESSMENTS * 60_000) / ms;
    return [
      {
        work: "40 assessments by two workers, with equal results",
        baseline: "by one",
        unit: "refits/min",
        measured: perMinute(two.ms),
        baselineMeasured: perMinute(one.ms),
        target: { atLeast: 1.5 },
      },
    ];
  } finally {
    await servers.stop();
  }
}
