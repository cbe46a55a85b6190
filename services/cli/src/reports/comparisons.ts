import type { FixedSites, YearClassStrength } from "@yearclass/recruitment";
import { formatTable } from "../format-table.ts";
import { blocks, decimals, figure, paragraph, pValue, section } from "./layout.ts";

const LETTERS = "Those that share a letter do not differ";

export function strengthReport(result: YearClassStrength): string {
  const { yearClasses, comparisonAlpha, effects, errorDf, errorSs, rSquared } = result;
  return blocks(
    section(
      "Year classes",
      formatTable(
        ["Year class", "Catches", "Mean ln catch", "SE", "× average", "Group"],
        yearClasses.map((row) => [
          String(row.yearClass),
          row.catches,
          decimals(row.lsMean, 4),
          decimals(row.se, 4),
          decimals(row.strength),
          row.letters,
        ]),
      ),
      paragraph(
        "The means are least-squares means.",
        `${LETTERS} at Bonferroni's level of ${figure(comparisonAlpha)}.`,
      ),
    ),
    section(
      "Analysis of variance",
      formatTable(
        ["Source", "df", "Type III SS", "F", "p"],
        [
          ...effects.map(({ term, df, ss, f, p }) => [
            term,
            df,
            decimals(ss, 4),
            decimals(f),
            pValue(p),
          ]),
          ["error", errorDf, decimals(errorSs, 4), null, null],
        ],
      ),
      `R² = ${decimals(rSquared, 4)}.`,
    ),
  );
}

export function fixedSitesReport({ anova, rSquared, sites, areas, visits }: FixedSites): string {
  return blocks(
    groupSection("Area", areas),
    groupSection("Visit", visits),
    section(
      "Analysis of variance",
      formatTable(
        ["Source", "df", "SS", "Mean square", "F", "p", "Tested against"],
        anova.map((row) => [
          row.term,
          row.df,
          figure(row.ss, 6),
          figure(row.meanSquare, 5),
          decimals(row.f),
          pValue(row.p),
          row.testedAgainst,
        ]),
      ),
      paragraph(
        `R² = ${decimals(rSquared, 4)}.`,
        sites === "blocked" &&
          "Sites of one name are paired across areas. If they are unrelated, add --sites nested.",
      ),
    ),
  );
}

function groupSection(factor: string, { means, criticalRanges }: FixedSites["areas"]): string {
  return section(
    `${factor}s`,
    formatTable(
      [factor, "Samples", "Mean catch", "Group"],
      means.map(({ name, n, mean, letters }) => [name, n, figure(mean), letters]),
    ),
    paragraph(
      `${LETTERS} by Student-Newman-Keuls.`,
      `Critical ranges: ${criticalRanges.map((range) => figure(range)).join(", ")}.`,
    ),
  );
}
