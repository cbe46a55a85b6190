import type { Platform, Running } from "@yearclass/runtime";
import type { DueWork } from "@yearclass/store";
import { Piscina } from "piscina";

const IDLE_THREAD_MS = 600_000;

interface Threads extends Running {
  run(due: DueWork): Promise<void>;
}

/** Threads start on demand. The last one is kept, with its compiled code and the fits it remembers. */
export function threadsFor({ settings, logger }: Platform, maxThreads: number): Threads {
  let pool: Piscina | undefined;
  let stopped = false;
  const start = (): Piscina =>
    new Piscina({
      filename: new URL("thread.js", import.meta.url).href,
      workerData: { databaseUrl: settings.databaseUrl },
      minThreads: 1,
      maxThreads,
      idleTimeout: IDLE_THREAD_MS,
      atomics: "disabled",
    }).on("error", (err) => logger.error({ err }, "a worker thread failed"));

  return {
    async run(due) {
      if (stopped) throw new Error("The worker is stopping.");
      pool ??= start();
      await pool.run(due);
    },
    async stop() {
      stopped = true;
      await pool?.destroy();
    },
  };
}
