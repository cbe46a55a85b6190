import { DEMO_ASSESSMENTS, simulateState } from "@yearclass/simulator";
import { median, quantile } from "@yearclass/stats";
import autocannon from "autocannon";
import { launch } from "../test/support/command.ts";
import { type Installation, loadState, settled, withInstallation } from "./installation.ts";
import { type Comparison, repositoryPath } from "./measure.ts";

const SECONDS = 5;
const ROUNDS = 3;
const PATH = "/v1/forecasts?waterbody=sim-001";

interface Load {
  perSecond: number;
  p99: number;
}

async function load(url: string): Promise<Load> {
  const times: number[] = [];
  const run = autocannon({ url: url + PATH, connections: 32, duration: SECONDS });
  run.on("response", (_client: unknown, _status: number, _bytes: number, ms: number) =>
    times.push(ms),
  );
  const { non2xx, errors, duration } = await run;
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests to ${url} failed.`);
  return { perSecond: times.length / duration, p99: quantile(times, 0.99) };
}

/** Queues more refits than can end during the load, and withdraws them afterwards. */
async function loadDuringRefits(api: Installation): Promise<Load> {
  const paths = [1, 2, 3, 4].map((copy) => `/v1/assessments/copy-${copy}`);
  // Another region's name would change the answer's size, so the copies leave this lake out.
  const exclude = [{ waterbody: "sim-001", reason: "It is the lake being read." }];
  for (const path of paths)
    await api.put(path, { ...DEMO_ASSESSMENTS["simulated-walleye"], exclude });

  const measured = await load(api.url);
  if ((await api.get("/v1/status")).pending.refit === 0)
    throw new Error("The refits ended too soon.");
  for (const path of paths) await api.remove(path);
  await settled(api);
  return measured;
}

export function benchReading(): Promise<Comparison[]> {
  return withInstallation(async (api) => {
    await loadState(api, simulateState({ lakes: 1000, years: 30 }));
    const { run } = await api.get("/v1/assessments/walleye");
    const bare = launch(process.execPath, [
      "--import",
      "tsx",
      repositoryPath("bench/bare-route.ts"),
      api.databaseUrl,
      String(run),
    ]);

    try {
      const [bareUrl] = await bare.prints(/http\S+/);
      const rounds: Record<"bare" | "idle" | "busy", Load>[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        rounds.push({
          bare: await load(bareUrl),
          idle: await load(api.url),
          busy: await loadDuringRefits(api),
        });
      }
      const middle = (which: "bare" | "idle" | "busy", part: keyof Load): number =>
        median(rounds.map((round) => round[which][part]));

      return [
        {
          work: "One lake's forecasts, 32 connections",
          baseline: "a bare Hono route",
          unit: "requests/s",
          measured: middle("idle", "perSecond"),
          baselineMeasured: middle("bare", "perSecond"),
          target: { atLeast: 0.6 },
        },
        {
          work: "Their 99th percentile during refits",
          baseline: "when idle",
          unit: "ms",
          measured: middle("busy", "p99"),
          baselineMeasured: middle("idle", "p99"),
          target: { atMost: 3 },
        },
      ];
    } finally {
      await bare.stop();
    }
  });
}
