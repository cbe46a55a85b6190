import * as Plot from "@observablehq/plot";
import type { Power } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { shareAxis, yearAxis } from "../charts/axes.ts";
import { COLORS, seriesStyle } from "../charts/colors.ts";
import { Figure } from "../charts/figure.tsx";
import type { Key } from "../charts/legend.tsx";
import { tip } from "../charts/marks.ts";
import { count, percent } from "../text/format.ts";
import { Notes } from "../ui/notice.tsx";
import { Columns } from "../ui/page.tsx";
import { numeric, Table } from "../ui/table.tsx";
import { Term } from "../ui/term.tsx";

/** Standard deviations of ln(recruits) about the relationship, from a close index to a poor one. */
export const ERRORS = [0.2, 0.4, 0.6, 0.8, 1.2];

const years = (value: number | null | undefined): string => (value ? count(value) : "Over 100");

export function PowerResults({ power, target }: { power: Power; target: number }): ReactNode {
  const { items, plans, notes } = power;
  const series = ERRORS.map((sigma, at) => ({ sigma, ...seriesStyle(at) }));
  const goal: Key = { label: "Power wanted", color: COLORS.faint, shape: "line" };

  return (
    <Columns wide>
      <Figure
        title="Power against years"
        about={
          <>
            The <Term name="Power">power</Term> to show the relationship, by the method of Bence
            (1990). σ is the scatter of recruits about it, on the log scale.
          </>
        }
        keys={[
          ...series.map(
            ({ sigma, ...style }): Key => ({ label: `σ = ${sigma}`, shape: "line", ...style }),
          ),
          goal,
        ]}
        draw={(width) => ({
          height: 340,
          x: yearAxis(
            "Year classes surveyed",
            items.map((item) => item.years),
            width,
          ),
          y: shareAxis("Power"),
          marks: [
            Plot.ruleY([target], { stroke: goal.color, strokeWidth: 1.5 }),
            series.map(({ sigma, color, dashes }) =>
              Plot.line(
                items.filter((item) => item.sigma === sigma),
                {
                  x: "years",
                  y: "power",
                  curve: "monotone-x",
                  stroke: color,
                  strokeDasharray: dashes,
                  strokeWidth: 2.2,
                  strokeLinecap: "butt",
                },
              ),
            ),
            tip(
              items,
              (item) => item.years,
              (item) => item.power,
              (item) => [`${item.years} year classes at σ = ${item.sigma}: ${percent(item.power)}`],
            ),
          ],
        })}
      />
      <Table<Power["plans"][number]>
        title={`Years to reach ${percent(target)} power`}
        about="At a σ of 0.2 an index is typically about 20% off, and at 0.8 it is off by a factor of two or more."
        rows={plans}
        columns={[
          { header: "Scatter σ", value: ({ sigma }) => sigma },
          numeric("Year classes", ({ yearClasses }) => yearClasses, years),
          numeric("Years in all", ({ surveyYears }) => surveyYears, years),
        ]}
      >
        <Notes notes={notes} />
      </Table>
    </Columns>
  );
}
