import { rootCause } from "@yearclass/runtime";
import { type DueWork, openDatabase } from "@yearclass/store";
import { workerData } from "piscina";
import { STEPS, type ThreadStepName } from "./steps.ts";

const db = openDatabase(workerData.databaseUrl, 1);

/** A job loads, computes and saves here, so that the main thread stays free to answer requests. */
export default async function runJob(due: DueWork & { step: ThreadStepName }): Promise<void> {
  await STEPS[due.step].job(db, due).catch((error) => {
    // A query's error holds its parameters, which are too large, and too private, to pass on.
    throw rootCause(error);
  });
}
