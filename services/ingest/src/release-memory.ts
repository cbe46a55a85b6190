import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const LARGE_IMPORT_ROWS = 2_000_000;

/** An idle heap is not collected, so a large import's garbage would stay while its indices are derived. */
export function releaseMemoryAfter(rows: number): void {
  if (rows < LARGE_IMPORT_ROWS) return;
  setFlagsFromString("--expose-gc");
  setImmediate(runInNewContext("gc") as () => void);
}
