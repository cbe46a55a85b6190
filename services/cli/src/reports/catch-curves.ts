import type { CatchCurve, PooledCatchCurves, RecruitmentVariability } from "@yearclass/recruitment";
import { formatTable } from "../format-table.ts";
import {
  blocks,
  bullets,
  decimals,
  figure,
  interval,
  paragraph,
  percent,
  section,
} from "./layout.ts";
import { correlationSentence, regressionBlock } from "./regression.ts";

export function catchCurveReport({ mortality, ages, regression, environment }: CatchCurve): string {
  return blocks(
    section(
      "Year classes",
      formatTable(
        [
          "Age",
          "Year class",
          "Catch",
          "Weight",
          "Residual",
          "Studentized",
          "Cook's D",
          "× average",
          "Rating",
        ],
        ages.map((row) => [
          row.age,
          row.yearClass?.toString(),
          figure(row.count),
          decimals(row.weight),
          decimals(row.residual, 4),
          decimals(row.studentized, 3),
          decimals(row.cooksDistance, 3),
          row.rating === "unrated" ? "" : decimals(row.strength),
          row.rating,
        ]),
      ),
    ),
    section(
      "Regression on age",
      regressionBlock(regression),
      paragraph(
        `Z is ${figure(mortality.z)} (95% interval ${interval(mortality)}),`,
        `so ${percent(1 - mortality.annual)} survive each year.`,
      ),
    ),
    environment &&
      section(
        "With the environment",
        environment.estimable
          ? blocks(
              regressionBlock(environment.regression),
              bullets([
                `The variable enters on the ${environment.scale} scale, and explains ${percent(environment.squaredPartialCorrelation)} of what age leaves.`,
                correlationSentence(
                  "Its correlation with the residuals",
                  environment.residualCorrelation,
                ),
              ]),
            )
          : paragraph(environment.reason),
      ),
  );
}

export function pooledReport({ yearClasses, samples, environment }: PooledCatchCurves): string {
  return blocks(
    section(
      "Year classes",
      formatTable(
        ["Year class", "Samples", "Mean residual", "SE", "× average"],
        yearClasses.map((row) => [
          String(row.yearClass),
          row.samples,
          decimals(row.meanResidual, 3),
          decimals(row.se, 3),
          decimals(row.strength),
        ]),
      ),
    ),
    environment &&
      section(
        "Residuals on the environment",
        environment.estimable
          ? blocks(
              regressionBlock(environment.regression),
              correlationSentence("Correlation", environment.correlation),
            )
          : paragraph(environment.reason),
      ),
    section(
      "Samples",
      formatTable(
        ["Waterbody", "Year", "Z", "Note"],
        samples.map((row) => [
          row.waterbody,
          String(row.year),
          decimals(row.z, 3),
          row.leftOutBecause ?? "",
        ]),
      ),
    ),
  );
}

export function variabilityReport(result: RecruitmentVariability): string {
  return formatTable(
    ["Year classes present", "Missing", "Sum of cumulative frequencies", "Index"],
    [
      [
        result.yearClassesPresent,
        result.yearClassesMissing,
        decimals(result.cumulativeFrequencySum, 3),
        decimals(result.index, 3),
      ],
    ],
  );
}
