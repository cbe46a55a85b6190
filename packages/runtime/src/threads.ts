import { Piscina } from "piscina";
import type { Platform, Running } from "./platform.ts";

const IDLE_THREAD_MS = 600_000;

export interface Threads<Task, Result> extends Running {
  run(task: Task): Promise<Result>;
}

/**
 * Runs the default export of a bundled file in threads. They start on demand, and the last one is
 * kept, with its compiled code and whatever it remembers.
 */
export function threadsFor<Task, Result>(
  { settings, logger }: Platform,
  file: "api-thread.js" | "worker-thread.js",
  maxThreads: number,
): Threads<Task, Result> {
  let pool: Piscina<Task, Result> | undefined;
  let stopped = false;
  const start = (): Piscina<Task, Result> =>
    new Piscina<Task, Result>({
      filename: new URL(file, import.meta.url).href,
      workerData: { databaseUrl: settings.databaseUrl },
      minThreads: 1,
      maxThreads,
      idleTimeout: IDLE_THREAD_MS,
      atomics: "disabled",
    }).on("error", (err) => logger.error({ err }, "a thread failed"));

  return {
    async run(task) {
      if (stopped) throw new Error("The process is stopping.");
      pool ??= start();
      return pool.run(task);
    },
    async stop() {
      stopped = true;
      await pool?.destroy();
    },
  };
}
