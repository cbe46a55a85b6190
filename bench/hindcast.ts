import { poolRegions, readStockTable } from "@yearclass/records";
import {
  analyzeRegion,
  analyzeStockRecruit,
  createReplayMemory,
  ForecastSettings,
  forecastRecruitment,
  hindcast,
  type RecruitmentData,
  RegionalSettings,
  type ReplayMemory,
  StockRecruitSettings,
} from "@yearclass/recruitment";
import { type Comparison, milliseconds, millisecondsInR, repositoryPath } from "./measure.ts";

export const WISCONSIN = repositoryPath("../shared/data/wisconsin-walleye/table.csv");
const RAM_MARINE = repositoryPath("../shared/data/stock-series/ram-marine.csv");

export async function readWisconsin(): Promise<RecruitmentData> {
  const covariates = ["degree_days", "ice_off_day", "spring_temp_cv", "log(area_ha)"];
  return poolRegions(await readStockTable(WISCONSIN, { covariates }));
}

/** All that a run computes, with default settings. */
export function wholeRun(data: RecruitmentData, memory?: ReplayMemory): void {
  analyzeStockRecruit(data, StockRecruitSettings.parse({}), 1);
  const results = [
    analyzeRegion(data, RegionalSettings.parse({})),
    forecastRecruitment(data, ForecastSettings.parse({}), 1, memory),
  ];
  for (const result of results) if (!result.estimable) throw new Error(result.reason);
}

/** Whole Wisconsin runs, the first and the next season's, and the hindcast of the marine stocks. */
export async function benchHindcast(): Promise<Comparison[]> {
  const wisconsin = await readWisconsin();
  const earlier = { ...wisconsin, rows: wisconsin.rows.filter((row) => row.yearClass < 2009) };
  const stocks = await readStockTable(RAM_MARINE);
  const memory = createReplayMemory();
  const allowed = { baseline: "the time allowed", unit: "ms", target: { atMost: 1 } };

  return [
    {
      work: "A first Wisconsin run, hindcast included",
      measured: await milliseconds(() => wholeRun(earlier, memory)),
      baselineMeasured: 5000,
      ...allowed,
    },
    {
      work: "The Wisconsin run of the next season",
      baseline: "an R script of pooled curves, bootstrap, tree, mixed models and hindcast",
      unit: "ms",
      measured: await milliseconds(() => wholeRun(wisconsin, memory)),
      baselineMeasured: millisecondsInR("regional-run.R", WISCONSIN),
      target: { atMost: 1 / 2 },
    },
    {
      work: `The hindcast of ${stocks.length} marine stocks`,
      measured: await milliseconds(() => stocks.map(({ data }) => hindcast(data, { last: 10 }))),
      baselineMeasured: 20_000,
      ...allowed,
    },
  ];
}
