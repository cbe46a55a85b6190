import { poissonLimits, sum, tQuantile } from "@yearclass/stats";

/** One day's catch. `marked` are the marks at large before it. */
export interface CensusSample {
  marked: number;
  examined: number;
  recaptured: number;
}

/** The limits are 95% ones. The upper is infinite where the recaptures set no bound. */
export interface CensusEstimate {
  value: number;
  lower: number;
  upper: number;
}

/** With fewer recaptures in all, their number is too skewed for t limits (Krebs 1989). */
const NORMAL_RECAPTURES = 50;

/** Schnabel's (1938) ΣCM ÷ ΣR. Chapman's form adds 1 to ΣR, which removes most of its bias. */
export function schnabel(
  samples: readonly CensusSample[],
  form: "chapman" | "original",
): CensusEstimate & { variance: number } {
  const added = form === "chapman" ? 1 : 0;
  const cm = sum(samples.map(({ examined, marked }) => examined * marked));
  const r = sum(samples.map(({ recaptured }) => recaptured));
  const value = cm / (r + added);
  // The recaptures are a Poisson count, so the CV is that of their number.
  const variance = value ** 2 / (r + added);
  if (r >= NORMAL_RECAPTURES) {
    return { ...withLimits(value, Math.sqrt(r + added) / cm, samples.length - 1), variance };
  }
  const { lower, upper } = poissonLimits(r);
  return { value, lower: cm / (upper + added), upper: cm / (lower + added), variance };
}

/**
 * Schumacher and Eschmeyer's (1943) ΣCM² ÷ ΣRM: the line through the origin of the share marked
 * on the marks at large. Two samples leave no error to set limits by.
 */
export function schumacherEschmeyer(samples: readonly CensusSample[]): CensusEstimate {
  const cmm = sum(samples.map(({ examined, marked }) => examined * marked ** 2));
  const rm = sum(samples.map(({ recaptured, marked }) => recaptured * marked));
  const df = samples.length - 2;
  if (df < 1) return { value: cmm / rm, lower: 0, upper: Infinity };

  const squares = sum(samples.map(({ recaptured, examined }) => recaptured ** 2 / examined));
  const misfit = Math.max(0, squares - rm ** 2 / cmm) / df;
  return withLimits(cmm / rm, Math.sqrt(misfit / cmm), df);
}

/** 1/N is close to normal where N is not, so limits are set on it and inverted. */
function withLimits(value: number, seOfInverse: number, df: number): CensusEstimate {
  const reach = tQuantile(0.975, df) * seOfInverse;
  return { value, lower: 1 / (1 / value + reach), upper: 1 / Math.max(0, 1 / value - reach) };
}
