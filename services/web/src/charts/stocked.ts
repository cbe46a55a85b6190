import * as Plot from "@observablehq/plot";
import { COLORS } from "./colors.ts";
import type { Key } from "./legend.tsx";

/** On every chart a stocked year class is a green triangle, which differs in shape as well as color. */
export const STOCKED: Key = { label: "Stocked", color: COLORS.green, shape: "triangle" };

export const STOCKED_LEFT_OUT: Key = { ...STOCKED, label: "Stocked, and left out", hollow: true };

interface Place<Datum> {
  x: (datum: Datum) => number;
  y: (datum: Datum) => number;
  r?: number;
}

export function stockedDots<Datum>(
  data: readonly Datum[],
  { hollow }: Key,
  place: Place<Datum>,
): Plot.Markish {
  const fill = hollow ? "white" : COLORS.green;
  return Plot.dot(data, {
    r: 4.5,
    symbol: "triangle",
    fill,
    stroke: COLORS.green,
    strokeWidth: 1.2,
    ...place,
  });
}

/** A mark at the top of a chart over each stocked year class or age, for values that are not drawn as points. */
export function stockedFlags(places: readonly number[]): Plot.Markish {
  const look = { symbol: "triangle", r: 3.5, fill: COLORS.green, frameAnchor: "top" } as const;
  return Plot.dot(places, { x: (place: number) => place, dy: -6, ...look });
}
