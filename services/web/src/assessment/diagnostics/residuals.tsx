import * as Plot from "@observablehq/plot";
import type { RunFit } from "@yearclass/contracts";
import type { StockRecruitPoint } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { tick, yearAxis } from "../../charts/axes.ts";
import { COLORS } from "../../charts/colors.ts";
import { Figure } from "../../charts/figure.tsx";
import { baseline, tip } from "../../charts/marks.ts";
import { STOCKED, stockedDots } from "../../charts/stocked.ts";
import { useIsInRegion } from "../../shell/region-filter.tsx";
import { fixed, number } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import { titled } from "../../text/units.ts";
import { Term } from "../../ui/term.tsx";

const UNUSUAL = 2;

interface Props {
  fit: RunFit;
  by: "yearClass" | "spawners";
  curve: string;
}

export function Residuals({ fit, by, curve }: Props): ReactNode {
  const spawners = useMeasure(fit.units.spawners);
  const isInRegion = useIsInRegion();
  const points = fit.points.filter(
    ({ studentized, waterbody }) => studentized !== null && isInRegion(waterbody),
  );
  const byYear = by === "yearClass";
  const x = (point: StockRecruitPoint): number =>
    byYear ? point.yearClass : spawners.shown(point.spawners);
  const y = ({ studentized }: StockRecruitPoint): number => studentized ?? 0;
  if (points.length === 0) return null;
  const names = new Set(fit.stocked.map(({ waterbody, yearClass }) => `${yearClass} ${waterbody}`));
  const stocked = points.filter(({ waterbody, yearClass }) =>
    names.has(`${yearClass} ${waterbody}`),
  );

  return (
    <Figure
      title={byYear ? "Residuals by year class" : "Residuals by spawners"}
      about={
        <>
          <Term name="Residual">Residuals</Term> of the {curve} curve.{" "}
          {byYear
            ? "A drift means that productivity has changed."
            : "A bend means that the curve has the wrong shape."}
        </>
      }
      keys={stocked.length > 0 ? [STOCKED] : undefined}
      draw={(width) => ({
        height: 240,
        x: byYear
          ? yearAxis("Year class", points.map(x), width)
          : {
              label: titled("Spawners", spawners),
              zero: true,
              nice: true,
              ticks: width / 90,
              tickFormat: tick,
            },
        y: { label: "Standard deviations", nice: true, ticks: 5, tickFormat: number },
        marks: [
          Plot.ruleY([-UNUSUAL, UNUSUAL], { stroke: COLORS.faint, strokeDasharray: "3 3" }),
          baseline(),
          Plot.dot(points, {
            x,
            y,
            r: points.length > 200 ? 2.4 : 3.4,
            fill: (point: StockRecruitPoint) =>
              Math.abs(y(point)) > UNUSUAL ? COLORS.orange : COLORS.blue,
            fillOpacity: 0.6,
          }),
          stockedDots(stocked, STOCKED, { x, y, r: points.length > 200 ? 2.4 : 3.4 }),
          tip(points, x, y, (point) => [
            `${point.waterbody}, ${point.yearClass}: ${fixed(y(point), 2)}`,
          ]),
        ],
      })}
    />
  );
}

export function Autocorrelation({ lags }: { lags: RunFit["recruitAutocorrelation"] }): ReactNode {
  type Lag = (typeof lags)[number];
  const sides = (half: number) => ({
    x1: ({ lagYears }: Lag) => lagYears - half,
    x2: ({ lagYears }: Lag) => lagYears + half,
  });
  return (
    <Figure
      title="Runs of good and poor years"
      about={
        <>
          The <Term name="Autocorrelation">autocorrelation</Term> of the residuals. A bar that
          leaves the shaded band is more than chance.
        </>
      }
      draw={(width) => ({
        height: 240,
        x: yearAxis(
          "Years apart",
          lags.map(({ lagYears }) => lagYears),
          width * 2,
        ),
        y: { label: "Correlation", domain: [-1, 1], ticks: 5, tickFormat: number },
        marks: [
          Plot.rect(lags, {
            ...sides(0.5),
            y1: ({ bound }: Lag) => -bound,
            y2: "bound",
            fill: "#edf1f3",
            shapeRendering: "crispEdges",
            clip: true,
          }),
          Plot.rectY(lags, { ...sides(0.18), y: "correlation", fill: COLORS.blue }),
          baseline(),
        ],
      })}
    />
  );
}
