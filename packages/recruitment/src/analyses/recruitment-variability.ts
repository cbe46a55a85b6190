import { type Estimable, notEstimable, readable, sum } from "@yearclass/stats";
import { z } from "zod";
import { agesOf } from "./age-column.ts";
import { AGE_OPTIONS, AgeSample, ageLimitsOf, COUNT_COLUMN, recruitedAges } from "./age-sample.ts";
import { type Analysis, Conclusion } from "./analysis.ts";
import { rowsOf } from "./table.ts";

export const RecruitmentVariability = z.object({
  conclusion: Conclusion,
  index: z.number().describe("From −1 to 1. Higher means steadier recruitment."),
  yearClassesPresent: z.int(),
  yearClassesMissing: z.int(),
  cumulativeFrequencySum: z.number().describe("Over every age up to the oldest caught."),
});
export type RecruitmentVariability = z.infer<typeof RecruitmentVariability>;

/** Guy and Willis' (1995) index, as in Maceina and Pereira (2007), equation 4.1. */
export function recruitmentVariability(input: AgeSample): Estimable<RecruitmentVariability> {
  const sample = recruitedAges(input);
  if (!sample.estimable) return sample;
  const counts = sample.ages.map(({ count }) => count);
  const present = counts.filter((count) => count > 0).length;
  const missing = counts.length - present;
  if (missing >= present) {
    const reason = `The index needs more year classes present (${present}) than missing (${missing}).`;
    return notEstimable("too_many_missing", reason);
  }

  const cumulativeFrequencySum =
    sum(counts.map((_, i) => sum(counts.slice(0, i + 1)))) / sum(counts);
  const index = cumulativeFrequencySum / counts.length - missing / present;
  return {
    estimable: true,
    conclusion: `The index is ${readable(index, 2)}, where 1 is the steadiest recruitment, with ${missing} of ${counts.length} year classes missing.`,
    index,
    yearClassesPresent: present,
    yearClassesMissing: missing,
    cumulativeFrequencySum,
  };
}

export const recruitmentVariabilityAnalysis: Analysis<AgeSample, RecruitmentVariability> = {
  name: "recruitment-variability",
  summary: "Gives the recruitment variability index of one aged sample.",
  input: AgeSample,
  output: RecruitmentVariability,
  run: recruitmentVariability,
  columns: "age, count or number",
  options: AGE_OPTIONS,
  fromTable(table, options) {
    const columns = { ...agesOf(table), count: table.numbers(COUNT_COLUMN) };
    return { catches: rowsOf(table, columns), ...ageLimitsOf(options) };
  },
};
