import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "@yearclass/stats";

/** One line of the report: our figure and its baseline, from the same run. */
export interface Comparison {
  work: string;
  baseline: string;
  unit: string;
  measured: number;
  baselineMeasured: number;
  /** The bound on `measured / baselineMeasured`, where there is one. */
  target?: { atMost: number } | { atLeast: number };
}

/** For work that has a time to keep within, and no rival. */
export function withinMilliseconds(allowed: number, work: string, measured: number): Comparison {
  const baseline = { baseline: "the time allowed", baselineMeasured: allowed };
  return { work, measured, ...baseline, unit: "ms", target: { atMost: 1 } };
}

export function repositoryPath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function medianMilliseconds(repeats: number, work: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) times.push(await milliseconds(work));
  return median(times);
}

/** Runs a script in `bench/r/` that prints the milliseconds its work took, R's start-up apart. */
export function millisecondsInR(script: string, ...args: string[]): number {
  const path = repositoryPath(`bench/r/${script}`);
  return Number(execFileSync("Rscript", [path, ...args], { encoding: "utf8" }));
}
