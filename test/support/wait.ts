import { setTimeout as pause } from "node:timers/promises";

/** Polls until `check` gives something truthy, and returns that. An error counts as not yet. */
export async function until(what, check, timeoutMs = 90_000) {
  const deadline = Date.now() + timeoutMs;
  let failure: unknown;
  while (Date.now() < deadline) {
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    await pause(40);
  }
  throw new Error(`Timed out waiting for ${what}.`, { cause: failure });
}
