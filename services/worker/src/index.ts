import { StepName } from "@yearclass/contracts";
import { type EventBus, openJobQueues, type Step, startPipeline } from "@yearclass/messaging";
import type { Platform, Running } from "@yearclass/runtime";
import { Piscina } from "piscina";
import { STEPS } from "./steps.ts";

const RETRY_DELAYS_MS = [1000, 2000, 5000, 10_000];
const IDLE_THREAD_MS = 600_000;
const DRAIN_MS = 5000;

/** Consumes events and runs the jobs that follow from them. */
export async function startWorker(platform: Platform, bus: EventBus): Promise<Running> {
  const { threads, databaseUrl } = platform.settings;
  const queues = await openJobQueues(platform);
  const concurrencyOf = (name: StepName): number => (STEPS[name].parallel ? threads : 1);

  // Threads start on demand. There is room for one for each job, so no step waits for another's.
  const pool = new Piscina({
    filename: new URL("thread.js", import.meta.url).href,
    workerData: { databaseUrl },
    minThreads: 1,
    maxThreads: StepName.options.reduce((total, name) => total + concurrencyOf(name), 0),
    idleTimeout: IDLE_THREAD_MS,
    atomics: "disabled",
  });
  pool.on("error", (err) => platform.logger.error({ err }, "a worker thread failed"));

  const stepOf = (name: StepName): Step => ({
    run: (due) => pool.run(due),
    concurrency: concurrencyOf(name),
    retryDelaysMs: RETRY_DELAYS_MS,
    settlesAfter: STEPS[name].settlesAfter,
  });
  const pipeline = startPipeline(platform, { bus, queues }, stepOf);

  return {
    async stop() {
      await pipeline.stop();
      // A job that is cut short stays due, and is done again after the next start.
      const deadline = setTimeout(() => pool.destroy(), DRAIN_MS);
      await queues.stop();
      clearTimeout(deadline);
      await pool.destroy();
    },
  };
}
