import type { StepName } from "@yearclass/contracts";
import type { Step } from "@yearclass/messaging";
import type { Database, DueWork } from "@yearclass/store";
import { advise } from "./advise.ts";
import { raiseAlerts } from "./raise-alerts.ts";
import { refit } from "./refit.ts";
import { refreshIndices } from "./refresh-indices.ts";

export type ThreadStepName = Exclude<StepName, "deliver">;

interface ThreadStep extends Pick<Step, "settlesAfter" | "follows"> {
  job(db: Database, due: DueWork): Promise<void>;
}

/** The steps that compute. */
export const STEPS: Record<ThreadStepName, ThreadStep> = {
  indices: { job: refreshIndices },
  refit: { job: refit, settlesAfter: "indices" },
  advise: { job: advise },
  alerts: { job: raiseAlerts, follows: "advise" },
};
