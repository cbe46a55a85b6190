import { sum, variance } from "@yearclass/stats";
import { z } from "zod";
import { standardError } from "../index-value.ts";

export const Metric = z.object({
  value: z.number(),
  se: z
    .number()
    .nullable()
    .describe("It allows for the likeness of fish from one sample. Null with one sample."),
  n: z.number().describe("The fish that it rests on or, for a catch rate, the samples."),
});
export type Metric = z.infer<typeof Metric>;

/** One sample's part of a mean over fish. */
export interface ClusterTotal {
  total: number;
  fish: number;
}

/** A mean over fish, with the error of a ratio among all the samples, empty ones too (Cochran 1977). */
export function meanOverFish(samples: readonly ClusterTotal[]): Metric | null {
  const n = sum(samples.map(({ fish }) => fish));
  if (n === 0) return null;
  const value = sum(samples.map(({ total }) => total)) / n;
  const errors = samples.map(({ total, fish }) => (total - value * fish) / n);
  const isReplicated = samples.filter(({ fish }) => fish > 0).length > 1;
  return { value, se: isReplicated ? standardError(errors.length * variance(errors)) : null, n };
}

/** The error of an estimate, from its values with each group left out in turn. */
export function jackknifeSe(values: readonly number[]): number | null {
  return standardError(((values.length - 1) ** 2 / values.length) * variance(values));
}
