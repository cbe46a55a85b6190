export { type EventBus, openEventBus } from "./event-bus.ts";
export { type JobQueues, openJobQueues } from "./job-queues.ts";
export { startPipeline } from "./pipeline.ts";
export type { Step } from "./step.ts";
