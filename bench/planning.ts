import { readCsv, reference } from "../test/support/data.ts";
import { settled, withInstallation } from "./installation.ts";
import { type Comparison, medianMilliseconds, withinMilliseconds } from "./measure.ts";

const REPEATS = 7;
const PLAN = { assessment: "simulated-walleye", waterbody: "SIM-001", draws: 1000, years: 20 };

/** The two calculations that a person waits for, asked of the demo. */
export function benchPlanning(): Promise<Comparison[]> {
  const recruits = readCsv(reference("widow-rockfish.csv")).map((row) => row.recruits_millions);

  return withInstallation(
    async (api) => {
      await settled(api);
      const timed = async (work: string, path: string, body: object): Promise<Comparison> =>
        withinMilliseconds(
          1000,
          work,
          await medianMilliseconds(REPEATS, () => api.post(path, body)),
        );

      return [
        await timed(
          "Four harvest scenarios, 1,000 draws of 20 years",
          "/v1/harvest-plan-previews",
          PLAN,
        ),
        await timed("A table of survey power, 25 cells", "/v1/analyses/power", { recruits }),
      ];
    },
    ["--demo"],
  );
}
