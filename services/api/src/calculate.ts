import { Problem, type ProblemStatus } from "@yearclass/contracts";
import { type Platform, type Threads, threadsFor } from "@yearclass/runtime";
import type { Calculations, Outcome, Task } from "./thread.ts";

let threads: Threads<Task, Outcome> | undefined;

/** Runs a calculation that may take seconds in a thread, so that other requests are still answered. */
export async function calculate<Name extends keyof Calculations>(
  platform: Platform,
  name: Name,
  ...inputs: Parameters<Calculations[Name]>
): Promise<ReturnType<Calculations[Name]>> {
  threads ??= threadsFor(platform, "api-thread.js", platform.settings.threads);
  const outcome = await threads.run({ name, inputs });
  if ("result" in outcome) return outcome.result as ReturnType<Calculations[Name]>;

  const { problem } = outcome;
  throw new Problem(problem.status as ProblemStatus, problem.detail, problem);
}
