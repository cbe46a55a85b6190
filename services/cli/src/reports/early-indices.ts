import type { EarlyIndex, Power } from "@yearclass/recruitment";
import { groupBy } from "@yearclass/stats";
import { formatTable } from "../format-table.ts";
import {
  blocks,
  decimals,
  figure,
  interval,
  paragraph,
  pClause,
  percent,
  section,
} from "./layout.ts";
import { regressionBlock } from "./regression.ts";

type PowerItem = Power["items"][number];

export function earlyIndexReport({ indices, combined }: EarlyIndex): string {
  const predictionTable = (
    rows: Omit<EarlyIndex["combined"][number], "sources">[],
  ): string | false =>
    rows.length > 0 &&
    formatTable(
      ["Year class", "Median recruits", "Prediction interval", "SE of ln R"],
      rows.map((row) => [
        String(row.yearClass),
        figure(row.median, 3),
        interval(row, 3),
        decimals(row.lnSe, 3),
      ]),
    );

  return blocks(
    combined.length > 0 &&
      section(
        "Predictions from all the indices",
        predictionTable(combined),
        formatTable(
          ["Year class", "Source", "Recruits", "SE of ln R", "Weight"],
          combined.flatMap(({ yearClass, sources }) =>
            sources.map(({ source, lnRecruits, se, weight }) => [
              String(yearClass),
              source,
              figure(Math.exp(lnRecruits), 3),
              decimals(se, 3),
              percent(weight),
            ]),
          ),
        ),
      ),
    ...indices.map(({ name, fit }) =>
      section(
        `From ${name} alone`,
        fit.estimable
          ? blocks(
              regressionBlock(fit.regression),
              fit.pSlopeOne !== null &&
                `Against a slope of 1, which is no compensation: ${pClause(fit.pSlopeOne)}.`,
              predictionTable(fit.predictions),
            )
          : paragraph(fit.reason),
      ),
    ),
  );
}

export function powerReport({ items, plans }: Power): string {
  const rows = [...groupBy(items, ({ sigma }) => sigma)];
  const grid = (title: string, cell: (item: PowerItem) => string): string =>
    section(
      title,
      formatTable(
        ["Error", ...(rows[0]?.[1] ?? []).map(({ years }) => `${years} years`)],
        rows.map(([sigma, row]) => [String(sigma), ...row.map(cell)]),
      ),
    );
  const chance = (share: number | null | undefined): string =>
    typeof share === "number" ? `${decimals(100 * share, 1)}%` : "–";

  return blocks(
    section(
      "Years to reach the target power",
      formatTable(
        ["Error", "Year classes", "With the wait for recruits"],
        plans.map(({ sigma, yearClasses, surveyYears }) => [
          String(sigma),
          yearClasses ?? ">100",
          surveyYears,
        ]),
      ),
    ),
    grid("Power to show a relationship", (item) => chance(item.power)),
    items.some((item) => item.powerCompensation !== undefined) &&
      grid("Power to show compensation", (item) => chance(item.powerCompensation)),
    grid("SD of the predicted ln R of a poor year class", (item) => decimals(item.predictionSd)),
    grid("Chance of confusing a poor year class with an average one", (item) =>
      chance(item.pMistaken),
    ),
  );
}
