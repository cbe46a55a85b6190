import { median } from "@yearclass/stats";
import { agencyData } from "../test/support/data.ts";
import { WISCONSIN } from "../test/support/seasons.ts";
import { settled, withInstallation } from "./installation.ts";
import { type Comparison, medianMilliseconds, milliseconds, millisecondsInR } from "./measure.ts";

const REPEATS = 3;

const wisconsin = (name: string): string => agencyData(`wisconsin-walleye/${name}`);

/** Each time in a new installation, whose worker has fitted the seasons before and no later one. */
function seasonMs(): Promise<number> {
  return withInstallation(async (api) => {
    await api.uploadFile("waterbodies", wisconsin("waterbodies.csv"));
    await api.uploadFile("indices", wisconsin("indices-through-2008.csv"));
    await api.put("/v1/assessments/walleye", WISCONSIN);
    await settled(api);
    return milliseconds(() =>
      api.uploadFile("indices", wisconsin("indices-2009.csv")).then(() => settled(api)),
    );
  });
}

export async function benchNewSeason(): Promise<Comparison[]> {
  const times: number[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) times.push(await seasonMs());

  const fitting: number[] = [];
  const script = await medianMilliseconds(REPEATS, () =>
    fitting.push(millisecondsInR("new-season.R", wisconsin("table.csv"))),
  );
  const ours = {
    work: "A Wisconsin season, from upload to alerts",
    unit: "ms",
    measured: median(times),
  };
  return [
    { ...ours, baseline: "an R script", baselineMeasured: script, target: { atMost: 0.5 } },
    { ...ours, baseline: "the same, less R's start-up", baselineMeasured: median(fitting) },
  ];
}
