import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { expect, it } from "vitest";
import { schnabel, schumacherEschmeyer } from "./multiple-census.ts";

const METHODS = {
  schnabel: (samples) => schnabel(samples, "original"),
  "schnabel-chapman": (samples) => schnabel(samples, "chapman"),
  "schumacher-eschmeyer": schumacherEschmeyer,
};

function samplesOf(...columns) {
  const [examined, recaptured, marked] = columns.map((text) => text.split(" ").map(Number));
  return examined.map((n, i) => ({ examined: n, recaptured: recaptured[i], marked: marked[i] }));
}

it("gives the published figures for Gerking's (1953) sunfish", () => {
  const samples = samplesOf(
    "10 27 17 7 1 5 6 15 9 18 16 5 7 19",
    "0 0 0 0 0 0 2 1 5 5 4 2 2 3",
    "0 10 37 54 61 62 67 71 85 89 102 112 115 119",
  );
  expect(schnabel(samples, "original").value).toBe(447.5);
  expect(Math.round(schnabel(samples, "chapman").value)).toBe(430);
  expect(Object.values(schumacherEschmeyer(samples)).map(Math.round)).toEqual([423, 300, 719]);
});

it("has no upper limit where the line could be flat", () => {
  expect(schumacherEschmeyer(samplesOf("50 50 50", "0 9 1", "0 50 90")).upper).toBe(Infinity);
});

it.runIf(hasAgencyData())("agrees with FSA on nine series, limits included", () => {
  const rows = readCsv(agencyData("../reference/survey-metrics/schnabel.csv"));
  expect(rows).toHaveLength(27);
  for (const row of rows) {
    const found = METHODS[row.method](samplesOf(row.caught, row.recaptured, row.marked_before));
    const ratios = [found.value / row.estimate, found.lower / row.lower, found.upper / row.upper];
    expect(ratios, `${row.data} ${row.method}`).toEqual(Array(3).fill(expect.closeTo(1, 6)));
  }
});
