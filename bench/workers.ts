import { deepStrictEqual } from "node:assert";
import { cpus } from "node:os";
import { DEMO_ASSESSMENTS, simulateState } from "@yearclass/simulator";
import { at, sum } from "@yearclass/stats";
import { serve } from "../test/support/platform.ts";
import { startPrograms } from "../test/support/servers.ts";
import { settled } from "./installation.ts";
import { type Comparison, milliseconds } from "./measure.ts";

const ASSESSMENTS = 40;
/** In the first round V8 is still compiling, on whatever core is free. */
const ROUNDS = ["just started", "in their second round"];

interface Round {
  perMinute: number;
  busyCores: number;
  hashes: string[];
}

const busyMilliseconds = (): number => sum(cpus().map(({ times }) => times.user + times.sys));

async function refitAll(
  api: Awaited<ReturnType<typeof serve>>,
  lakes: string[],
  round: number,
): Promise<Round> {
  const busyBefore = busyMilliseconds();
  const ms = await milliseconds(async () => {
    for (const [place, id] of lakes.slice(0, ASSESSMENTS).entries()) {
      // Each leaves out other lakes, so that none can reuse another's fits, in either round.
      const exclude = [id, at(lakes, ASSESSMENTS + round)].map((waterbody) => ({
        waterbody,
        reason: "It makes the assessments differ.",
      }));
      await api.put(`/v1/assessments/region-${place}`, {
        ...DEMO_ASSESSMENTS["simulated-walleye"],
        exclude,
      });
    }
    await settled(api);
  });
  const busyCores = (busyMilliseconds() - busyBefore) / ms;

  const hashes: string[] = [];
  for (const { run } of await api.list("/v1/assessments"))
    hashes.push((await api.get(`/v1/runs/${run}`)).resultHash);
  return { perMinute: (ASSESSMENTS * 60_000) / ms, busyCores, hashes };
}

async function roundsBy(workers: number, installation: Record<string, string>): Promise<Round[]> {
  const env = { ...installation, YEARCLASS_THREADS: "1" };
  const roles = ["ingest,api", ...Array<string>(workers).fill("worker")];
  const processes = await Promise.all(roles.map((role) => serve(["--role", role], env)));
  const api = at(processes, 0);

  try {
    const state = simulateState({ lakes: 80, years: 25 });
    for (const kind of ["waterbodies", "indices"] as const)
      await api.upload(kind, [...state.csv(kind)].join(""));
    await settled(api);

    const lakes = [...state.lakes()]
      .filter(({ fishery }) => fishery.species === "walleye")
      .map(({ id }) => id);
    const rounds: Round[] = [];
    for (const round of ROUNDS.keys()) rounds.push(await refitAll(api, lakes, round));
    return rounds;
  } finally {
    await Promise.all(processes.map((one) => one.stop()));
  }
}

function compare(one: Round, two: Round, when: string): Comparison[] {
  deepStrictEqual(two.hashes, one.hashes, "Two workers gave other results than one.");
  return [
    {
      work: `40 assessments by two workers, ${when}`,
      baseline: "by one",
      unit: "refits/min",
      measured: two.perMinute,
      baselineMeasured: one.perMinute,
      target: { atLeast: 1.5 },
    },
    {
      work: "The machine's cores",
      baseline: "those that one worker kept busy",
      unit: "cores",
      measured: cpus().length,
      baselineMeasured: one.busyCores,
    },
  ];
}

export async function benchWorkers(): Promise<Comparison[]> {
  const servers = await startPrograms();
  try {
    const one = await roundsBy(1, await servers.newInstallation());
    const two = await roundsBy(2, await servers.newInstallation());
    return ROUNDS.flatMap((when, round) => compare(at(one, round), at(two, round), when));
  } finally {
    await servers.stop();
  }
}
