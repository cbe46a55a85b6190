import { z } from "zod";

/** The upper triangle of a symmetric 2 × 2 matrix. */
export const StateCovariance = z.tuple([z.number(), z.number(), z.number()]);
export type StateCovariance = z.infer<typeof StateCovariance>;

/** A 2 × 2 matrix, row by row. */
const Transition = z.tuple([z.number(), z.number(), z.number(), z.number()]);
export type Transition = z.infer<typeof Transition>;

/**
 * How a waterbody's level moves from year to year: a stationary process of two states, of which a
 * survey sees the first, with noise. Variances are multiples of the fit's σ².
 */
export const DriftProcess = z.object({
  transition: Transition,
  stationary: StateCovariance,
  noise: z.number(),
});
export type DriftProcess = z.infer<typeof DriftProcess>;

/** AR(1) drift about a lasting level. The states are their sum, and the lasting level. */
export function levelWithDrift(parts: {
  lasting: number;
  drift: number;
  persistence: number;
  noise: number;
}): DriftProcess {
  const { lasting, drift, persistence, noise } = parts;
  return {
    transition: [persistence, 1 - persistence, 0, 1],
    stationary: [lasting + drift, lasting, lasting],
    noise,
  };
}

/** AR(2) with a double root, whose rises and falls carry on. The states are this year and last. */
export function smoothDrift(root: number, drift: number, noise: number): DriftProcess {
  const lagOne = (2 * root) / (1 + root * root);
  return {
    transition: [2 * root, -root * root, 1, 0],
    stationary: [drift, drift * lagOne, drift],
    noise,
  };
}

export function transitionOver(process: DriftProcess, years: number): Transition {
  if (years === 0) return [1, 0, 0, 1];
  if (years === 1) return process.transition;
  const half = Math.floor(years / 2);
  const [a, b, c, d] = transitionOver(process, half);
  const [e, f, g, h] = years % 2 === 0 ? [a, b, c, d] : transitionOver(process, years - half);
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

/** Without surveys, what is known of the state decays towards the stationary covariance. */
export function carryCovariance(
  { stationary }: DriftProcess,
  [a, b, c, d]: Transition,
  covariance: StateCovariance,
): StateCovariance {
  const first = covariance[0] - stationary[0];
  const cross = covariance[1] - stationary[1];
  const second = covariance[2] - stationary[2];
  return [
    stationary[0] + a * a * first + 2 * a * b * cross + b * b * second,
    stationary[1] + a * c * first + (a * d + b * c) * cross + b * d * second,
    stationary[2] + c * c * first + 2 * c * d * cross + d * d * second,
  ];
}
