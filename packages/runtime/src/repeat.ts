import type { Logger } from "./logger.ts";
import type { Running } from "./platform.ts";

interface Repeating extends Running {
  /** Starts the next round now, or as soon as the present one ends. */
  wake(): void;
}

/** Runs a task over and over, one round at a time. A spell of failures is logged once. */
export function repeat(
  name: string,
  { everyMs, logger }: { everyMs: number; logger: Logger },
  task: () => Promise<unknown>,
): Repeating {
  let stopped = false;
  let interrupt = (): void => {};

  const loop = async (): Promise<void> => {
    let failing = false;
    while (!stopped) {
      const woken = new Promise<void>((resolve) => {
        interrupt = resolve;
      });
      try {
        await task();
        if (failing) logger.info(`${name} works again`);
        failing = false;
      } catch (err) {
        if (!failing && !stopped) logger.warn({ err }, `${name} failed, and will keep trying`);
        failing = true;
      }
      const timer = setTimeout(interrupt, everyMs);
      await woken;
      clearTimeout(timer);
    }
  };
  const finished = loop();

  return {
    wake: () => interrupt(),
    stop: () => {
      stopped = true;
      interrupt();
      return finished;
    },
  };
}
