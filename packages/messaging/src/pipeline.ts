import { StepName, workAfter } from "@yearclass/contracts";
import { type Platform, type Running, repeat } from "@yearclass/runtime";
import { listRunnableWork } from "@yearclass/store";
import type { EventBus } from "./event-bus.ts";
import type { JobQueues } from "./job-queues.ts";
import { attempt, type Step } from "./step.ts";

/**
 * Turns events into jobs and runs them. A reconciler also queues whatever Postgres says is due,
 * which covers retries and anything that NATS or Redis has lost.
 */
export function startPipeline(
  platform: Platform,
  { bus, queues }: { bus: EventBus; queues: JobQueues },
  steps: Record<StepName, Step>,
): Running {
  const { db, logger, settings } = platform;

  for (const name of StepName.options) {
    const step = steps[name];
    queues.process(name, step.concurrency, (work) => attempt(platform, step, work));
  }

  const consumer = bus.consume(async ({ event }) => {
    await Promise.all(workAfter(event).map(queues.add));
  });

  const everyMs = settings.reconcileSeconds * 1000;
  const reconciler = repeat("the reconciler", { everyMs, logger }, async () => {
    await Promise.all((await listRunnableWork(db)).map(queues.add));
  });

  return {
    async stop() {
      await Promise.all([consumer.stop(), reconciler.stop()]);
    },
  };
}
