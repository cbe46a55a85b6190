import * as Plot from "@observablehq/plot";
import type { Prediction, Run } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { tick } from "../../charts/axes.ts";
import { BANDS } from "../../charts/bands.ts";
import { COLORS } from "../../charts/colors.ts";
import { Figure } from "../../charts/figure.tsx";
import { THRESHOLD } from "../../charts/marks.ts";
import { percent } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import { titled } from "../../text/units.ts";
import { Notes } from "../../ui/notice.tsx";
import { Stat, Stats } from "../../ui/stats.tsx";
import { Term } from "../../ui/term.tsx";
import { extrapolationNotes } from "../../waterbody/forecast-table.tsx";

interface Props {
  run: Run;
  before: Prediction;
  after: Prediction;
}

export function Comparison({ run, before, after }: Props): ReactNode {
  const measure = useMeasure(run.units.recruits);
  const { shown, text, unit } = measure;
  const rows = [
    { ...before, name: "As forecast" },
    { ...after, name: "What if" },
  ];
  const median = (row: Prediction): number => shown(row.median);

  const draw = (width: number): Plot.PlotOptions => ({
    height: 210,
    ...{ marginTop: 6, marginLeft: 84 },
    x: {
      label: titled("Recruits", measure),
      zero: true,
      nice: true,
      grid: true,
      ticks: width / 100,
      tickFormat: tick,
    },
    y: { label: null, domain: rows.map(({ name }) => name), padding: 0.45 },
    marks: [
      BANDS.map(({ lower, upper, color }) =>
        Plot.barX(rows, {
          y: "name",
          x1: ({ quantiles }: Prediction) => shown(quantiles[lower]),
          x2: ({ quantiles }: Prediction) => shown(quantiles[upper]),
          fill: color,
        }),
      ),
      Plot.tickX(rows, { x: median, y: "name", stroke: COLORS.ink, strokeWidth: 2.5 }),
      Plot.ruleX([shown(run.weakBelow ?? 0)], {
        stroke: THRESHOLD.color,
        strokeDasharray: THRESHOLD.dashes,
      }),
    ],
  });

  return (
    <div className="stack">
      <div aria-live="polite">
        <Stats>
          <Stat label={<Term name="Median">Median</Term>} value={text(after.median)} unit={unit}>
            As forecast: {text(before.median)}
          </Stat>
          <Stat label={<Term name="Chance weak">Chance weak</Term>} value={percent(after.pWeak)}>
            As forecast: {percent(before.pWeak)}
          </Stat>
        </Stats>
      </div>
      <Figure
        title={`The ${after.yearClass} year class`}
        about={after.basis}
        keys={[
          { label: "Median", color: COLORS.ink, shape: "line" },
          ...BANDS.toReversed(),
          { label: "Weak below this", ...THRESHOLD },
        ]}
        draw={draw}
      >
        <Notes tone="warning" notes={extrapolationNotes(after)} />
      </Figure>
    </div>
  );
}
