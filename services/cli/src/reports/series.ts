import type { EnvironmentalRegression, Trend } from "@yearclass/recruitment";
import { formatTable } from "../format-table.ts";
import {
  blocks,
  bullets,
  decimals,
  figure,
  interval,
  pClause,
  percent,
  pValue,
  section,
} from "./layout.ts";
import { correlationSentence, durbinWatsonSentence, regressionBlock } from "./regression.ts";

export function trendReport(result: Trend): string {
  const { years, mean, sd, cv, kendall, pearson, regression, durbinWatson } = result;
  return blocks(
    section(
      "The series",
      bullets([
        `${years} years, with a mean of ${figure(mean)}, an SD of ${figure(sd)} and a CV of ${percent(cv)}.`,
        correlationSentence("Pearson's correlation with year", pearson),
        kendall.estimable && `Kendall's tau-b: ${decimals(kendall.tau, 4)}, ${pClause(kendall.p)}.`,
        kendall.estimable &&
          `Sen's slope: ${figure(kendall.slope)} a year (interval ${interval({ lower: kendall.slopeLower, upper: kendall.slopeUpper })}).`,
      ]),
    ),
    section("Regression on year", regressionBlock(regression), durbinWatsonSentence(durbinWatson)),
  );
}

export function environmentReport(result: EnvironmentalRegression): string {
  const { correlations, regression, predictors, collinearity } = result;
  return blocks(
    section(
      "Regression",
      regressionBlock(regression),
      formatTable(
        ["Predictor", "Type I SS", "Type II SS", "Semi-partial r²", "Partial r²", "VIF"],
        predictors.map((row) => [
          row.name,
          figure(row.sequentialSs, 5),
          figure(row.partialSs, 5),
          decimals(row.squaredSemiPartial, 4),
          decimals(row.squaredPartial, 4),
          decimals(row.varianceInflation),
        ]),
      ),
    ),
    section(
      "Correlations",
      formatTable(
        ["Variable", "With", "n", "r", "p"],
        correlations.map(({ first, second, n, r, p }) => [
          first,
          second,
          n,
          decimals(r, 4),
          pValue(p),
        ]),
      ),
    ),
    predictors.length > 1 &&
      section(
        "Collinearity",
        formatTable(
          ["Eigenvalue", "Condition index", ...predictors.map(({ name }) => name)],
          collinearity.map(({ eigenvalue, conditionIndex, proportions }) =>
            [eigenvalue, conditionIndex, ...proportions].map((value) => decimals(value, 4)),
          ),
        ),
        "Under each predictor are the shares of its coefficient's variance.",
      ),
  );
}
