import type { DurbinWatson, PearsonTest, RegressionTable } from "@yearclass/stats";
import { formatTable } from "../format-table.ts";
import { blocks, decimals, figure, missing, paragraph, pClause, pValue } from "./layout.ts";

/** The coefficients, and under them the fit as a whole. */
export function regressionBlock(table: RegressionTable): string {
  const { coefficients, n, f, p, errorDf, rSquared, adjustedRSquared, rootMse } = table;
  return blocks(
    formatTable(
      ["Term", "Estimate", "SE", "t", "p"],
      coefficients.map((row) => [
        row.term,
        figure(row.estimate, 5),
        figure(row.se),
        decimals(row.t),
        pValue(row.p),
      ]),
    ),
    paragraph(
      `n = ${n}, R² = ${decimals(rSquared, 4)} (adjusted ${decimals(adjustedRSquared, 4)}), root MSE ${figure(rootMse)}.`,
      f !== null &&
        `F(${coefficients.length - 1}, ${errorDf}) = ${decimals(f)}${pClauseOrNothing(p)}.`,
    ),
  );
}

export function durbinWatsonSentence(test: DurbinWatson): string {
  if (!test.estimable) return missing("Durbin-Watson", test);
  const kind = test.exact ? "exact" : "approximate";
  return `Durbin-Watson: ${decimals(test.statistic, 3)}, ${pClause(test.p)} (one-sided, ${kind}); first-order correlation ${decimals(test.firstOrder, 3)}.`;
}

export function correlationSentence(what: string, test: PearsonTest | null): string {
  return test ? `${what}: r = ${decimals(test.r, 4)}, ${pClause(test.p)}.` : "";
}

/** A p-value to follow a statistic, where there is one. */
export function pClauseOrNothing(p: number | null): string {
  return p === null ? "" : `, ${pClause(p)}`;
}
