import type { StepName } from "@yearclass/contracts";
import type { Database, DueWork } from "@yearclass/store";
import { advise } from "./advise.ts";
import { refit } from "./refit.ts";
import { refreshIndices } from "./refresh-indices.ts";

interface ThreadStep {
  job(db: Database, due: DueWork): Promise<void>;
  /** Runs as many jobs at once as the worker has threads, and not just one. */
  parallel?: boolean;
  settlesAfter?: StepName;
}

/** The steps that compute. */
export const STEPS: Record<StepName, ThreadStep> = {
  indices: { job: refreshIndices },
  refit: { job: refit, parallel: true, settlesAfter: "indices" },
  advise: { job: advise },
};
