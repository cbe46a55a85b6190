import { mean, sum } from "@yearclass/stats";
import { describe, expect, it } from "vitest";
import { simulateState } from "./index.ts";

const rowsOf = (settings, years?) => [...simulateState(settings).rows("electrofishing", years)];

describe("a simulated state", () => {
  it("keeps a lake's rows when lakes are added or other years are asked for", () => {
    const few = rowsOf({ lakes: 2 }, { from: 2020 });
    const ids = new Set(few.map(({ waterbody }) => waterbody));
    const more = rowsOf({ lakes: 3 });
    expect(more.filter(({ waterbody, date }) => ids.has(waterbody) && date > "2020")).toEqual(few);
    expect(rowsOf({ lakes: 2, seed: 2 }, { from: 2020 })).not.toEqual(few);
  });

  it("marks and recaptures fish in proportion to the true adults", () => {
    const state = simulateState();
    const strata = [...state.rows("mark-recapture")];
    const ratios = [...state.lakes()].flatMap((lake) =>
      state.truth(lake).flatMap(({ year, adults }) => {
        const own = strata.filter((row) => row.waterbody === lake.id && row.year === year);
        const chapman = own.map(
          (row) => ((row.marked + 1) * (row.examined + 1)) / (row.recaptured + 1) - 1,
        );
        return own.length > 0 ? sum(chapman) / (adults * lake.areaHa) : [];
      }),
    );
    expect(ratios.length).toBeGreaterThan(100);
    expect(mean(ratios)).toBeCloseTo(1, 1);
  });
});
