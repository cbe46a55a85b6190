import { z } from "zod";
import type { Inputs } from "../history.ts";
import { readVariable, standardise, type Variable } from "./variables.ts";

export const Regressor = z.object({
  variable: z.int().describe("Its position among the fit's variables."),
  term: z
    .enum(["value", "density", "usual"])
    .describe("The standardised value; S for the curve's β; or the waterbody's usual value."),
  mean: z.number().describe("Of the coefficient's prior."),
  sd: z.number().describe("Of the coefficient's prior, as a multiple of σ."),
});
export type Regressor = z.infer<typeof Regressor>;

export interface Design {
  variables: Variable[];
  regressors: Regressor[];
}

/** A value may pull a forecast this share of the observed range beyond it, and no further. */
const EXTRAPOLATION_MARGIN = 0.25;

/**
 * Spawners enter as the Saila-Lorda curve, γ ln S − βS, which has the constant, Cushing and Ricker
 * curves within it. A covariate that varies both between and within waterbodies enters twice
 * (Mundlak 1978), since a warm lake and a warm year need not act alike. Priors are weak, and keep
 * short series from chasing noise.
 */
export function regressorsFor(variables: readonly Variable[], logUnit: number): Regressor[] {
  return variables.flatMap(({ kind, lastingShare }, variable): Regressor[] => {
    if (kind === "spawners") {
      return [
        { variable, term: "value", mean: 0.7 * logUnit, sd: 0.7 },
        { variable, term: "density", mean: -0.3 * logUnit, sd: 0.5 },
      ];
    }
    const value = { variable, term: "value", mean: 0, sd: kind === "stage" ? 4 : 0.4 } as const;
    const variesBothWays = lastingShare > 0.05 && lastingShare < 0.999;
    return variesBothWays ? [value, { ...value, term: "usual" }] : [value];
  });
}

/** Gives the regressors of a year class, with the waterbody's usual value for any unknown one. */
export function regressorReader({ variables, regressors }: Design): {
  values: (inputs: Inputs, usual: readonly (number | null)[]) => number[];
  /** For each unknown variable, how far one standard deviation of it would move the regressors. */
  doubts: (inputs: Inputs, usual: readonly (number | null)[]) => Doubt[];
} {
  const bounds = variables.map((variable) => {
    const [low, high] = [standardise(variable, variable.min), standardise(variable, variable.max)];
    const margin = EXTRAPOLATION_MARGIN * (high - low);
    return { variable, high, floor: low - margin, ceiling: high + margin };
  });
  type Bounds = (typeof bounds)[number];

  function termOf(
    term: Regressor["term"],
    bound: Bounds,
    value: number,
    usual: number | null,
  ): number {
    if (term === "value") return value;
    if (term === "usual") return usual ?? bound.variable.lastingShare * value;
    // Ricker's descending limb is not followed past the largest stock seen.
    return Math.exp(Math.min(value, bound.high) + bound.variable.centre) / bound.variable.mean;
  }

  const values = (inputs: Inputs, usuals: readonly (number | null)[]): number[] =>
    regressors.map(({ variable, term }) => {
      const bound = bounds[variable] as Bounds;
      const usual = usuals[variable] ?? null;
      const known = readVariable(bound.variable, inputs);
      const value = known === null ? (usual ?? 0) : standardise(bound.variable, known);
      return termOf(term, bound, Math.max(bound.floor, Math.min(bound.ceiling, value)), usual);
    });

  const doubts = (inputs: Inputs, usuals: readonly (number | null)[]): Doubt[] =>
    bounds.flatMap((bound, position) => {
      const { kind, variance, lastingShare, knownShare } = bound.variable;
      if (readVariable(bound.variable, inputs) !== null) return [];

      // A surveyed waterbody's level holds the lasting part, and σ² the part missing when fitting.
      const sd = Math.sqrt(variance * knownShare * (usuals.length > 0 ? 1 - lastingShare : 1));
      const usual = usuals[position] ?? null;
      const shifts = regressors.map(({ variable, term }) => {
        if (variable !== position) return 0;
        const moved = (by: number): number => termOf(term, bound, (usual ?? 0) + by, usual);
        return (moved(sd) - moved(-sd)) / 2;
      });
      return [{ kind, shifts }];
    });

  return { values, doubts };
}

export interface Doubt {
  kind: Variable["kind"];
  shifts: number[];
}
