import type { ScaleOptions } from "@observablehq/plot";
import { number, percent } from "../text/format.ts";

const PIXELS_PER_YEAR_LABEL = 56;
const compact = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});

export const abbreviated = (value: number): string =>
  value >= 1000 ? compact.format(value) : number(value);

/** An axis is abbreviated throughout, or not at all. */
export const tick = (value: number, _: number, ticks: ArrayLike<number> = []): string =>
  (ticks[ticks.length - 1] ?? value) >= 10_000 ? abbreviated(value) : number(value);

/** Whole numbers only, and no more of them than fit. */
export function yearAxis(label: string, years: readonly number[], width: number): ScaleOptions {
  const first = years.reduce((least, year) => Math.min(least, year), Infinity);
  const last = years.reduce((most, year) => Math.max(most, year), -Infinity);
  const room = Math.max(2, (width - 70) / PIXELS_PER_YEAR_LABEL);
  const step = [1, 2, 5, 10, 20].find((one) => (last - first) / one <= room) ?? 50;
  const ticks: number[] = [];
  for (let year = Math.ceil(first / step) * step; year <= last; year += step) ticks.push(year);
  return { label, domain: [first - 0.6, last + 0.6], ticks, tickFormat: String };
}

export const amountAxis = (label: string): ScaleOptions => ({
  label,
  zero: true,
  nice: true,
  grid: true,
  ticks: 5,
  tickFormat: tick,
});

export const shareAxis = (label: string): ScaleOptions => ({
  label,
  domain: [0, 1],
  grid: true,
  ticks: 5,
  tickFormat: percent,
});

/** Plot drops some labels of a log scale. This one differs from it in nothing else that shows. */
export const LOG = { type: "symlog", constant: 1e-12, zero: false } as const;

/** Whole things, which have no tick between 0 and 1. */
export function countAxis(label: string, counts: readonly number[]): ScaleOptions {
  return {
    ...amountAxis(label),
    domain: [0, Math.max(4, ...counts) * 1.08],
    nice: false,
    ticks: 4,
  };
}

/** A multiple of the usual, where half and double lie equally far from 1. */
export function multipleAxis(label: string, values: readonly number[]): ScaleOptions {
  const [least, most] = [Math.min(0.7, ...values), Math.max(1.4, ...values)];
  const candidates =
    most / least > 40 ? [0.001, 0.01, 0.1, 1, 10, 100] : [0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8];
  return {
    label,
    ...LOG,
    domain: [least / 1.05, most * 1.05],
    grid: true,
    ticks: candidates.filter((one) => one >= least && one <= most),
    tickFormat: (value: number) => `${value}×`,
  };
}
