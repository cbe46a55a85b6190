import { zeroMatrix } from "@yearclass/stats";
import {
  carryCovariance,
  type DriftProcess,
  type StateCovariance,
  transitionOver,
} from "./drift-process.ts";

/** One waterbody's surveys, oldest first. */
export interface Series {
  yearClasses: number[];
  /** For each survey, the response and then its regressors. */
  rows: number[][];
  /** Where those columns, and then each survey's year effect if there are any, stand in the fit. */
  columns: number[];
}

/** The state at the latest year class, as it follows from each of the series' columns. */
export interface FilteredState {
  columns: number[];
  first: number[];
  second: number[];
  covariance: StateCovariance;
}

export interface Filtered {
  process: DriftProcess;
  /** The lower triangle of [y X]ᵀV⁻¹[y X]. */
  crossProducts: number[][];
  logDeterminant: number;
  states: FilteredState[];
}

/**
 * Runs every waterbody's response and regressors through one Kalman filter (de Jong 1991), which
 * gives generalised least squares exactly, at a cost linear in waterbodies.
 */
export function filterSeries(
  allSeries: readonly Series[],
  process: DriftProcess,
  columnCount: number,
  latestYearClass: number,
): Filtered {
  const crossProducts = zeroMatrix(columnCount);
  const innovations = new Float64Array(columnCount);
  let logDeterminant = 0;

  const states = allSeries.map(({ yearClasses, rows, columns }) => {
    const first = columns.map(() => 0);
    const state = { columns, first, second: first.slice(), covariance: process.stationary };
    const { second } = state;
    let year = yearClasses[0] as number;

    for (let survey = 0; survey < rows.length; survey++) {
      const row = rows[survey] as number[];
      const active = Math.min(columns.length, row.length + survey + 1);
      carry(state, process, (yearClasses[survey] as number) - year, active);
      year = yearClasses[survey] as number;

      const [level, cross, other] = state.covariance;
      const variance = level + process.noise;
      logDeterminant += Math.log(variance);
      state.covariance = [
        level - (level * level) / variance,
        cross - (level * cross) / variance,
        other - (cross * cross) / variance,
      ];

      for (let i = 0; i < active; i++) {
        const value = i < row.length ? (row[i] as number) : Number(i === row.length + survey);
        const innovation = value - (first[i] as number);
        const weighted = innovation / variance;
        innovations[i] = innovation;
        (first[i] as number) += level * weighted;
        (second[i] as number) += cross * weighted;

        const products = crossProducts[columns[i] as number] as number[];
        for (let j = 0; j <= i; j++) {
          (products[columns[j] as number] as number) += weighted * (innovations[j] as number);
        }
      }
    }

    carry(state, process, latestYearClass - year, columns.length);
    return state;
  });

  return { process, crossProducts, logDeterminant, states };
}

function carry(state: FilteredState, process: DriftProcess, years: number, active: number): void {
  const transition = transitionOver(process, years);
  const [a, b, c, d] = transition;
  const { first, second } = state;
  for (let i = 0; i < active; i++) {
    const level = first[i] as number;
    first[i] = a * level + b * (second[i] as number);
    second[i] = c * level + d * (second[i] as number);
  }
  state.covariance = carryCovariance(process, transition, state.covariance);
}
