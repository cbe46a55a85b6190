import { simulateState } from "@yearclass/simulator";
import * as browsing from "../test/support/browser.ts";
import { loadState, withInstallation } from "./installation.ts";
import { type Comparison, medianMilliseconds } from "./measure.ts";

const [FEW, MANY, YEARS] = [150, 15_000, 12];

const VIEWS = {
  "the overview": "/",
  "a waterbody": "/waterbodies/SIM-001",
  "an assessment": "/assessments/walleye",
  "the harvest page": "/harvest",
};

/** How long Chromium takes to show a view whole, with a hundred times the waterbodies. */
export async function benchDashboard(): Promise<Comparison[]> {
  const [few, many] = [await timesWith(FEW), await timesWith(MANY)];
  return Object.keys(VIEWS).map((view, at) => ({
    work: `Opening ${view} with 15,000 waterbodies`,
    baseline: "150 waterbodies",
    unit: "ms",
    measured: many[at] ?? Number.NaN,
    baselineMeasured: few[at] ?? Number.NaN,
  }));
}

function timesWith(lakes: number): Promise<number[]> {
  return withInstallation(async (api) => {
    await loadState(api, simulateState({ lakes, years: YEARS }), { region: undefined });

    const browser = await browsing.launchBrowser();
    const page = await browsing.openPage(browser, api.url);
    const times: number[] = [];
    for (const path of Object.values(VIEWS)) {
      times.push(
        await medianMilliseconds(5, () => page.goto(path).then(() => browsing.settled(page))),
      );
    }
    await browser.close();
    return times;
  });
}
