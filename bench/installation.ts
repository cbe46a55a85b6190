import { createReadStream, createWriteStream, readFileSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as pause } from "node:timers/promises";
import { DEMO_ASSESSMENTS, type SimulatedState } from "@yearclass/simulator";
import { startPlatform } from "../test/support/platform.ts";
import { repositoryPath } from "./measure.ts";

export type Installation = Awaited<ReturnType<typeof startPlatform>>;

process.env.YEARCLASS_TEST_COMMAND = repositoryPath("bin/yearclass.js");

/** Runs `work` on a new embedded installation of the built product. */
export async function withInstallation<Result>(
  work: (installation: Installation) => Promise<Result>,
  flags: string[] = [],
): Promise<Result> {
  const installation = await startPlatform("embedded", {
    flags,
    env: { YEARCLASS_LOG_LEVEL: "warn" },
  });
  return work(installation).finally(installation.close);
}

/** Waits for one step's work, or for all. It asks ever less often, since asking takes time from the work. */
export async function settled(api: Pick<Installation, "get">, step?: string): Promise<void> {
  const start = performance.now();
  for (;;) {
    const { idle, pending, failed } = await api.get("/v1/status");
    if (failed.length > 0) throw new Error(failed[0].reason);
    if (step ? pending[step] === 0 : idle) return;
    await pause(15 + (performance.now() - start) / 50);
  }
}

export async function writePieces(path: string, pieces: Iterable<string>): Promise<string> {
  await pipeline(pieces, createWriteStream(path));
  return path;
}

/** Streams a file of any size to the import route. */
export function sendFile({ url }: Installation, kind: string, path: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const upload = request(`${url}/v1/imports/${kind}`, { method: "POST" }, async (response) => {
      const answer = await text(response);
      if (response.statusCode === 201) resolve();
      else reject(new Error(answer.slice(0, 1000)));
    });
    pipeline(createReadStream(path, { highWaterMark: 1 << 20 }), upload).catch(reject);
  });
}

/** Loads a simulated state as reported indices, and fits its walleye. */
export async function loadState(
  api: Installation,
  state: SimulatedState,
  changes: object = {},
): Promise<void> {
  const send = async (kind: string, pieces: Iterable<string>): Promise<void> =>
    sendFile(api, kind, await writePieces(api.scratch.write(kind, ""), pieces));
  await send("waterbodies", state.csv("waterbodies"));
  // A whole state's history has more readings than one import may.
  for (const years of [{ to: 2000 }, { from: 2001, to: 2012 }, { from: 2013 }]) {
    const pieces = [...state.csv("indices", years)];
    if (pieces.length > 1) await send("indices", pieces);
  }
  await api.put("/v1/assessments/walleye", {
    ...DEMO_ASSESSMENTS["simulated-walleye"],
    ...changes,
  });
  await settled(api);
}

/** The most memory that a process has held, which only Linux reports. */
export function peakMegabytes(pid: number): number {
  return Number(readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s+(\d+)/)?.[1]) / 1000;
}
