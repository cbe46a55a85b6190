import * as Plot from "@observablehq/plot";
import type { HarvestPlanPreview } from "@yearclass/contracts";
import type { ScenarioProjection } from "@yearclass/harvest";
import type { ReactNode } from "react";
import { amountAxis, titled, yearAxis } from "../charts/axes.ts";
import { COLORS, seriesStyle } from "../charts/colors.ts";
import { Figure } from "../charts/figure.tsx";
import type { Key } from "../charts/legend.tsx";
import { baseline, tip } from "../charts/marks.ts";
import { count, percent } from "../text/format.ts";
import { useMeasure } from "../text/preferences.ts";
import type { Measure } from "../text/units.ts";
import { Chance } from "../ui/chance.tsx";
import { Notes } from "../ui/notice.tsx";
import { Columns } from "../ui/page.tsx";
import { measured, numeric, Table } from "../ui/table.tsx";

type Year = ScenarioProjection["years"][number];

function describeRules({ rules }: ScenarioProjection, { text, unit }: Measure): string {
  const { exploitation, minLengthMm, protectedSlot: closed, harvestSlot: open, bagLimit } = rules;
  return [
    `${percent(exploitation)} exploitation`,
    minLengthMm && `minimum ${text(minLengthMm)} ${unit}`,
    closed && `${text(closed.fromMm)}–${text(closed.toMm)} ${unit} protected`,
    open && `only ${text(open.fromMm)}–${text(open.toMm)} ${unit}`,
    typeof bagLimit === "number" && `bag of ${bagLimit}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function PlanResults({ plan }: { plan: HarvestPlanPreview }): ReactNode {
  const [adults, length] = [useMeasure(plan.unit), useMeasure("mm")];
  const { draws, years, notes } = plan.assumptions;
  return (
    <>
      <Table<ScenarioProjection>
        title="Side by side"
        about={`Risk is the chance that adults fall under ${adults.text(plan.threshold)} ${adults.unit} at some time in ${years} years, from ${count(draws)} simulations.`}
        rows={plan.scenarios}
        columns={[
          {
            header: "Scenario",
            value: ({ name }) => name,
            cell: (scenario) => (
              <>
                <b>{scenario.name}</b>
                <small>{describeRules(scenario, length)}</small>
              </>
            ),
          },
          measured("Yearly harvest", adults, ({ meanHarvest }) => meanHarvest.median),
          measured("Adults at the end", adults, (one) => one.years.at(-1)?.adults.median, {
            minor: true,
          }),
          numeric("SPR", ({ spr }) => spr, percent, { term: "SPR", minor: true }),
          {
            header: "Risk",
            term: "Risk",
            numeric: true,
            value: ({ risk }) => risk,
            cell: ({ risk }) => <Chance value={risk} />,
          },
        ]}
      >
        <Notes tone="warning" notes={plan.warnings} />
      </Table>
      <Columns>
        <Paths plan={plan} of="adults" title="Adults" measure={adults} />
        <Paths plan={plan} of="harvest" title="Harvest" measure={adults} />
      </Columns>
      <details>
        <summary>What the projection assumes</summary>
        <Notes notes={notes} />
      </details>
    </>
  );
}

interface PathsProps {
  plan: HarvestPlanPreview;
  of: "adults" | "harvest";
  title: string;
  measure: Measure;
}

function Paths({ plan, of, title, measure }: PathsProps): ReactNode {
  const { shown, text } = measure;
  const scenarios = plan.scenarios.map((scenario, at) => ({ ...scenario, ...seriesStyle(at) }));
  const points = scenarios.flatMap(({ name, years }) => years.map((year) => ({ name, ...year })));
  const y = (part: "median" | "lower" | "upper") => (year: Year) => shown(year[of][part]);
  const limit: Key = { label: "Too few adults", color: COLORS.ink, shape: "line", dashes: "1 3" };

  return (
    <Figure
      title={title}
      about="Lines are medians. Each shaded band holds 90% of the simulations."
      keys={[
        ...scenarios.map(
          ({ name, color, dashes }): Key => ({ label: name, color, dashes, shape: "line" }),
        ),
        ...(of === "adults" ? [limit] : []),
      ]}
      draw={(width) => ({
        height: 280,
        x: yearAxis(
          "Year",
          points.map(({ year }) => year),
          width,
        ),
        y: amountAxis(titled(title, measure)),
        marks: [
          scenarios.map(({ years, color }) =>
            Plot.areaY(years, {
              x: "year",
              y1: y("lower"),
              y2: y("upper"),
              fill: color,
              fillOpacity: 0.08,
            }),
          ),
          baseline(),
          of === "adults"
            ? Plot.ruleY([shown(plan.threshold)], {
                stroke: limit.color,
                strokeDasharray: limit.dashes,
              })
            : null,
          scenarios.map(({ years, color, dashes }) =>
            Plot.line(years, {
              x: "year",
              y: y("median"),
              stroke: color,
              strokeDasharray: dashes,
              strokeWidth: 2.2,
              strokeLinecap: "butt",
            }),
          ),
          tip(
            points,
            ({ year }) => year,
            y("median"),
            (point) => [
              `${point.name}, ${point.year}: ${text(point[of].median)} ${measure.unit}`,
              `90% between ${text(point[of].lower)} and ${text(point[of].upper)}`,
            ],
          ),
        ],
      })}
    />
  );
}
