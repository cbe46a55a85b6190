import { describe, expect, it } from "vitest";
import { measureOf } from "./units.ts";

describe("measureOf", () => {
  it.each([
    ["mm", 254, "inches", 10],
    ["ha", 0.40468564224, "acres", 1],
    ["km", 1.609344, "miles", 1],
    ["fish per km", 10, "fish per mile", 16.09344],
    ["adults_per_ha", 10, "adults per acre", 4.0468564224],
    ["fish/km", 1, "fish/mile", 1.609344],
    ["kg per km", 0.45359237, "lb per mile", 1.609344],
  ])("turns %s into customary units, and back", (unit, stored, label, shown) => {
    const measure = measureOf(unit, "us");
    expect(measure.unit).toBe(label);
    expect(measure.shown(stored)).toBeCloseTo(shown, 12);
    expect(measure.stored(shown)).toBeCloseTo(stored, 12);
  });

  it.each(["fish per hour", "fish per km2", "fish per 100 km", "harvest", "°C", "constructor"])(
    "leaves %s as it is",
    (unit) => {
      expect(measureOf(unit, "us")).toMatchObject({ unit });
      expect(measureOf(unit, "us").shown(3)).toBe(3);
    },
  );

  it("converts nothing for a metric reader, and shows a blank as a dash", () => {
    expect(measureOf("fish per km", "metric").text(12.345)).toBe("12.3");
    expect(measureOf(null, "us").text(null)).toBe("–");
  });
});
