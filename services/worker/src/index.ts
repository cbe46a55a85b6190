import type { StepName } from "@yearclass/contracts";
import { type EventBus, openJobQueues, type Step, startPipeline } from "@yearclass/messaging";
import type { Platform, Running } from "@yearclass/runtime";
import { deliver, startRetries } from "./deliver.ts";
import { startHousekeeping } from "./housekeeping.ts";
import { STEPS } from "./steps.ts";
import { threadsFor } from "./threads.ts";

const RETRY_DELAYS_MS = [1000, 2000, 5000, 10_000];
const DRAIN_MS = 5000;
/** Each subscription takes one place at most, so a dead receiver delays no other. */
const RECEIVERS_AT_ONCE = 100;

/** Consumes events and runs the jobs that follow from them. */
export async function startWorker(platform: Platform, bus: EventBus): Promise<Running> {
  const { threads } = platform.settings;
  const queues = await openJobQueues(platform);

  // Refits have threads of their own: they keep what earlier fits learned, and hold up no other step.
  const [fitting, other] = [threadsFor(platform, threads), threadsFor(platform, 1)];
  const stopThreads = (): Promise<unknown> => Promise.all([fitting.stop(), other.stop()]);
  const runnerOf = (name: StepName): Pick<Step, "run" | "concurrency"> => {
    if (name === "deliver")
      return { run: (due) => deliver(platform, due), concurrency: RECEIVERS_AT_ONCE };
    return name === "refit"
      ? { run: fitting.run, concurrency: threads }
      : { run: other.run, concurrency: 1 };
  };
  const stepOf = (name: StepName): Step => ({
    ...(name !== "deliver" && STEPS[name]),
    ...runnerOf(name),
    retryDelaysMs: RETRY_DELAYS_MS,
  });
  const loops = [
    startPipeline(platform, { bus, queues }, stepOf),
    startRetries(platform),
    startHousekeeping(platform),
  ];

  return {
    async stop() {
      await Promise.all(loops.map((loop) => loop.stop()));
      // A job that is cut short stays due, and is done again after the next start.
      const deadline = setTimeout(stopThreads, DRAIN_MS);
      await queues.stop();
      clearTimeout(deadline);
      await stopThreads();
    },
  };
}
