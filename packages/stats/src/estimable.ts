import { z } from "zod";

export const NotEstimable = z.object({
  estimable: z.literal(false),
  code: z.string().describe("A stable name for the reason, such as `too_few_rows`."),
  reason: z.string().describe("The reason in plain words, with the remedy where there is one."),
});
export type NotEstimable = z.infer<typeof NotEstimable>;

/** A result, or why the data cannot give one. It stands in for exceptions, NaN and made-up zeros. */
export type Estimable<Result> = ({ estimable: true } & Result) | NotEstimable;

export function notEstimable(code: string, reason: string): NotEstimable {
  return { estimable: false, code, reason };
}

/** The schema of an `Estimable` whose result has the given fields. */
export function estimableSchema<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.union([z.object({ estimable: z.literal(true) }).extend(shape), NotEstimable]);
}
