import { metrics } from "@yearclass/runtime";
import { type Database, readBacklog, readWorkStatus } from "@yearclass/store";
import { collectDefaultMetrics, Gauge } from "prom-client";

collectDefaultMetrics({ register: metrics });

const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
  new Gauge({ name: `yearclass_${name}`, help, labelNames, registers: [metrics] });

const up = gauge("dependency_up", "Whether a server that this process needs answers.", "name");
const outboxLag = gauge("outbox_lag_seconds", "The age of the oldest event not yet relayed.");
const depth = gauge("queue_depth", "Jobs waiting or running.", "step");
const oldestJob = gauge("oldest_job_seconds", "The age of the oldest job waiting or running.");
const failedJobs = gauge("failed_jobs", "Jobs whose attempts are spent.");
const failedDeliveries = gauge("failed_deliveries", "Deliveries whose attempts are spent.");
const forecastAge = gauge("forecast_age_seconds", "The age of the latest run.", "assessment");

/** Sets the gauges that describe the whole installation, and so are the same in every process. */
export async function measureBacklog(db: Database, checks: Record<string, boolean>): Promise<void> {
  for (const [name, answers] of Object.entries(checks)) up.set({ name }, Number(answers));
  if (!checks.postgres) return;

  const backlog = await readBacklog(db);
  const { pending } = await readWorkStatus(db);
  outboxLag.set(backlog.outboxLagSeconds);
  oldestJob.set(backlog.oldestWorkSeconds);
  failedJobs.set(backlog.failedJobs);
  failedDeliveries.set(backlog.failedDeliveries);
  for (const [step, jobs] of Object.entries(pending)) depth.set({ step }, jobs);
  forecastAge.reset();
  for (const [assessment, seconds] of Object.entries(backlog.forecastAgeSeconds)) {
    forecastAge.set({ assessment }, seconds);
  }
}
