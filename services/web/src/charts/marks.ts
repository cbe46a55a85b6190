import * as Plot from "@observablehq/plot";
import { COLORS } from "./colors.ts";

/** A note beside whichever datum is nearest to the pointer. */
export function tip<Datum>(
  data: readonly Datum[],
  x: (datum: Datum) => number,
  y: (datum: Datum) => number,
  lines: (datum: Datum) => string[],
): Plot.Markish {
  const title = (datum: Datum): string => lines(datum).join("\n");
  const look = { stroke: COLORS.faint, lineHeight: 1.3, lineWidth: 28 };
  return Plot.tip(data, Plot.pointer({ x, y, title, ...look }));
}

export const baseline = (y = 0): Plot.Markish => Plot.ruleY([y], { stroke: COLORS.faint });

export const THRESHOLD = { color: COLORS.orange, dashes: "4 4", shape: "line" } as const;

/** A level that matters, such as the one under which a year class is weak. */
export const threshold = (y: number): Plot.Markish =>
  Plot.ruleY([y], { stroke: THRESHOLD.color, strokeDasharray: THRESHOLD.dashes });

export interface Estimate {
  year: number;
  value: number;
  se?: number | null;
}

/** Yearly estimates, each with one standard error either way. The line breaks where a year is missing. */
export function estimates(points: readonly Estimate[], color = COLORS.ink): Plot.Markish {
  const joined = points.flatMap((point, at) =>
    points[at + 1]?.year === point.year + 1 ? [point] : [point, { ...point, value: Number.NaN }],
  );
  return [
    Plot.line(joined, { x: "year", y: "value", stroke: color, strokeOpacity: 0.35 }),
    Plot.ruleX(
      points.filter(({ se }) => se),
      {
        x: "year",
        y1: ({ value, se }: Estimate) => Math.max(0, value - (se ?? 0)),
        y2: ({ value, se }: Estimate) => value + (se ?? 0),
        stroke: color,
        strokeOpacity: 0.7,
      },
    ),
    Plot.dot(points, { x: "year", y: "value", r: 4, fill: color, stroke: "white" }),
  ];
}
