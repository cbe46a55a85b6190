import { mean } from "@yearclass/stats";
import { z } from "zod";
import { AbundanceScale, chooseScale, toScale } from "../abundance-scale.ts";
import { type Inputs, named, type Survey } from "../history.ts";

/** A predictor, and how the history that was fitted standardises it. */
export const Variable = z.object({
  kind: z.enum(["spawners", "covariate", "stage"]),
  name: z.string(),
  scale: AbundanceScale.nullable(),
  centre: z.number(),
  unit: z.number(),
  min: z.number(),
  max: z.number(),
  mean: z.number(),
  knownShare: z.number(),
  variance: z.number().describe("Of the standardised values."),
  lastingShare: z.number().describe("The share of that variance that lies between waterbodies."),
});
export type Variable = z.infer<typeof Variable>;
export type VariableName = Pick<Variable, "kind" | "name">;

const MIN_KNOWN = 3;
/** Spawners change slowly, so an unknown stock is taken from this many of its latest estimates. */
const RECENT_SPAWNERS = 3;

export function readVariable({ kind, name }: VariableName, inputs: Inputs): number | null {
  if (kind === "spawners") return inputs.spawners;
  return named(kind === "stage" ? inputs.stages : inputs.covariates, name);
}

export function standardise(variable: Variable, value: number): number {
  const scaled = variable.scale ? toScale(variable.scale, value) : value;
  return (scaled - variable.centre) / variable.unit;
}

function knownValues(variable: VariableName, surveys: readonly Survey[]): number[] {
  const values: number[] = [];
  for (const survey of surveys) {
    const value = readVariable(variable, survey);
    if (value !== null) values.push(value);
  }
  return values;
}

/** Null where the history says nothing of its effect: it is seldom known, or never varies. */
export function describeVariable(
  variable: VariableName,
  waterbodies: readonly (readonly Survey[])[],
): Variable | null {
  const groups = waterbodies
    .map((surveys) => knownValues(variable, surveys))
    .filter((group) => group.length > 0);
  const values: number[] = [];
  for (const group of groups) for (const value of group) values.push(value);
  const min = values.reduce((least, value) => Math.min(least, value), Infinity);
  const max = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const isAbundance = variable.kind !== "covariate";
  if (values.length < MIN_KNOWN || (isAbundance && max <= 0)) return null;

  const chosen = isAbundance ? chooseScale(values) : null;
  const scale = chosen && variable.kind === "spawners" ? { ...chosen, root: false } : chosen;
  const scaled = scale ? groups.map((group) => group.map((v) => toScale(scale, v))) : groups;
  const centre =
    scaled.reduce((total, group) => total + mean(group) * group.length, 0) / values.length;
  const variance = sumOfSquares(scaled, () => centre) / (values.length - 1);
  if (!(Math.sqrt(variance) > 1e-9 * Math.abs(centre))) return null;

  const repeats = values.length - groups.length;
  const within = repeats > 0 ? sumOfSquares(scaled, mean) / repeats : 0;
  // Spawners stay in ln S, where their coefficient is the curve's γ.
  const unit = variable.kind === "spawners" ? 1 : Math.sqrt(variance);

  return {
    ...variable,
    scale,
    centre,
    unit,
    min,
    max,
    mean: mean(values),
    knownShare: values.length / waterbodies.reduce((rows, surveys) => rows + surveys.length, 0),
    variance: variance / unit ** 2,
    lastingShare: Math.max(0, 1 - within / variance),
  };
}

function sumOfSquares(groups: readonly number[][], centreOf: (group: number[]) => number): number {
  let total = 0;
  for (const group of groups) {
    const centre = centreOf(group);
    for (const value of group) total += (value - centre) ** 2;
  }
  return total;
}

/** A waterbody's usual standardised value, drawn towards the region's where it rests on few. */
export function usualValue(variable: Variable, surveys: readonly Survey[]): number | null {
  const known = knownValues(variable, surveys).map((value) => standardise(variable, value));
  if (known.length === 0) return null;
  if (variable.kind === "spawners") return mean(known.slice(-RECENT_SPAWNERS));

  const lasting = known.length * variable.lastingShare;
  return (mean(known) * lasting) / (lasting + 1 - variable.lastingShare);
}
