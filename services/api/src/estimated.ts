import { Problem } from "@yearclass/contracts";
import type { Estimable } from "@yearclass/stats";

/** The result, or the problem that tells the caller why their input gives none. */
export function estimated<Result>(result: Estimable<Result>): { estimable: true } & Result {
  if (result.estimable) return result;
  throw new Problem(422, result.reason, result);
}
