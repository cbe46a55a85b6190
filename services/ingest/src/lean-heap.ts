import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const LARGE_FILE_BYTES = 100e6;
/** Long enough for a large import's indices to be derived. */
const LEAN_AFTERWARDS_MS = 600_000;

let relaxing: NodeJS.Timeout | undefined;

/**
 * Runs a large import with little memory to spare. V8 would let the heap grow to four times what is
 * in use, and would keep the garbage while it is idle. Collecting so often slows fits, so it ends again.
 */
export async function withLeanHeap<Result>(
  bytes: number,
  work: () => Promise<Result>,
): Promise<Result> {
  if (bytes < LARGE_FILE_BYTES) return work();
  clearTimeout(relaxing);
  setFlagsFromString("--heap-growing-percent=20");
  setFlagsFromString("--expose-gc");
  try {
    return await work();
  } finally {
    setImmediate(runInNewContext("gc") as () => void);
    relaxing = setTimeout(
      setFlagsFromString,
      LEAN_AFTERWARDS_MS,
      "--heap-growing-percent=0",
    ).unref();
  }
}
