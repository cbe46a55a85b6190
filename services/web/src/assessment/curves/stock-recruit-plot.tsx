import * as Plot from "@observablehq/plot";
import type { RunFit } from "@yearclass/contracts";
import type { BandPoint, ModelDetails, StockRecruitPoint } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { amountAxis, LOG } from "../../charts/axes.ts";
import { COLORS, seriesStyle } from "../../charts/colors.ts";
import { Figure } from "../../charts/figure.tsx";
import type { Key } from "../../charts/legend.tsx";
import { tip } from "../../charts/marks.ts";
import { STOCKED, STOCKED_LEFT_OUT, stockedDots } from "../../charts/stocked.ts";
import { navigate, useParam, viewOf } from "../../shell/location.ts";
import { useIsInRegion, useRegion } from "../../shell/region-filter.tsx";
import { count, percent, waterbodies } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import { titled } from "../../text/units.ts";
import { Check } from "../../ui/fields.tsx";
import { Term } from "../../ui/term.tsx";
import { modelName } from "../with-fit.tsx";
import { labelled } from "./point-labels.ts";

const RIVALS = 2;

type Pair = Pick<StockRecruitPoint, "waterbody" | "yearClass" | "spawners" | "recruits"> & {
  leftOut?: boolean;
};

interface Props {
  assessment: string;
  fit: RunFit;
  shown: ModelDetails;
  /** The control that chooses the curve. */
  children: ReactNode;
}

export function StockRecruitPlot({ assessment, fit, shown, children }: Props): ReactNode {
  const [scale = fit.waterbodies > 3 ? "log" : "linear", setScale] = useParam("scale");
  const log = scale === "log";
  const [spawners, recruits] = [useMeasure(fit.units.spawners), useMeasure(fit.units.recruits)];
  const x = (point: { spawners: number }): number => spawners.shown(point.spawners);
  const y = (point: Pair): number => recruits.shown(point.recruits);
  const of = (field: keyof BandPoint) => (point: BandPoint) =>
    recruits.shown(point[field] ?? Number.NaN);

  const { points } = fit;
  const [region, isInRegion] = [useRegion(), useIsInRegion()];
  const own = points.filter(({ waterbody }) => isInRegion(waterbody));
  const stocked = fit.stocked.filter(({ waterbody }) => isInRegion(waterbody));
  const leftOut = stocked.filter((pair) => pair.leftOut);
  const keptIn = stocked.filter((pair) => !pair.leftOut);
  const drawn: Pair[] = [...stocked, ...points];
  const radius = own.length > 200 ? 2.6 : 3.6;
  const rivals = fit.details
    .filter(
      (one) => one !== shown && one.covariates.length === 0 && fit.models[one.model]?.identified,
    )
    .slice(0, RIVALS)
    .map((one, position) => ({ ...one, ...seriesStyle(position + 1) }));

  const domainOf = (values: number[]): [number, number] =>
    log ? [Math.min(...values) / 1.3, Math.max(...values) * 1.3] : [0, Math.max(...values) * 1.06];
  const axis = (label: string, values: number[], ticks: number): Plot.ScaleOptions => ({
    ...amountAxis(label),
    domain: domainOf(values),
    nice: false,
    ticks,
    ...(log && {
      ...LOG,
      ticks: logTicks(domainOf(values), ticks),
    }),
  });

  const draw = (width: number): Plot.PlotOptions => {
    const height = width > 600 ? 440 : 340;
    const place = (value: number, [least, most]: [number, number]): number =>
      log ? Math.log(value / least) / Math.log(most / least) : value / most;
    const [xs, ys] = [domainOf(drawn.map(x)), domainOf(drawn.map(y))];
    const named = labelled(own, (point) => [
      place(x(point), xs) * (width - 60),
      place(y(point), ys) * (height - 72),
    ]);
    return {
      height,
      x: axis(titled("Spawners", spawners), drawn.map(x), width / 90),
      y: axis(titled("Recruits", recruits), drawn.map(y), 7),
      marks: [
        Plot.areaY(shown.band, {
          x,
          y1: of("predictionLower"),
          y2: of("predictionUpper"),
          fill: COLORS.blue,
          fillOpacity: 0.08,
          clip: true,
        }),
        Plot.areaY(shown.band, {
          x,
          y1: of("lower"),
          y2: of("upper"),
          fill: COLORS.blue,
          fillOpacity: 0.22,
          clip: true,
        }),
        Plot.dot(
          points.filter(({ waterbody }) => !isInRegion(waterbody)),
          { x, y, r: 2, fill: COLORS.rule },
        ),
        stockedDots(leftOut, STOCKED_LEFT_OUT, { x, y, r: radius }),
        Plot.dot(own, {
          x,
          y,
          r: radius,
          fill: COLORS.ink,
          fillOpacity: own.length > 60 ? 0.45 : 0.85,
        }),
        stockedDots(keptIn, STOCKED, { x, y, r: radius }),
        rivals.map(({ band, color, dashes }) =>
          Plot.line(band, {
            x,
            y: of("median"),
            stroke: color,
            strokeDasharray: dashes,
            clip: true,
          }),
        ),
        Plot.line(shown.band, {
          x,
          y: of("median"),
          stroke: COLORS.blue,
          strokeWidth: 2.5,
          clip: true,
        }),
        Plot.text(named, {
          x,
          y,
          text: (point: StockRecruitPoint) => String(point.yearClass),
          dy: -10,
          fontSize: 10.5,
          fill: COLORS.muted,
        }),
        tip(drawn, x, y, (point) => [
          `${point.waterbody}, ${point.yearClass}${point.leftOut === undefined ? "" : ", stocked"}`,
          `Spawners: ${spawners.text(point.spawners)} ${spawners.unit}`,
          `Recruits: ${recruits.text(point.recruits)} ${recruits.unit}`,
        ]),
      ],
    };
  };

  const level = percent(fit.settings.confidence);
  const keys: Key[] = [
    { label: modelName(shown), color: COLORS.blue, shape: "line" },
    { label: `${level} interval of the curve`, color: "#c0d6e0", shape: "area" },
    { label: "Of a single year class", color: "#e8f0f4", shape: "area" },
    ...(leftOut.length > 0 ? [STOCKED_LEFT_OUT] : []),
    ...(keptIn.length > 0 ? [STOCKED] : []),
    ...rivals.map(
      (one): Key => ({
        label: modelName(one),
        color: one.color,
        dashes: one.dashes,
        shape: "line",
      }),
    ),
  ];
  return (
    <Figure<Pair>
      title="Recruits against spawners"
      about={
        <>
          {count(fit.pairs)} <Term name="Pairs">pairs</Term> of{" "}
          <Term name="Spawners">spawners</Term> and <Term name="Recruits">recruits</Term> from{" "}
          {waterbodies(fit.waterbodies)}
          {points.length < fit.pairs && `, of which ${count(points.length)} are drawn`}, labeled by
          year class where there is room. Curves are medians.
          {region &&
            ` They are fitted to all regions. The ${count(own.length)} dark pairs are from ${region}.`}
        </>
      }
      tools={
        <>
          <Check
            label="Log scales"
            value={log}
            onChange={(on) => setScale(on ? "log" : "linear")}
          />
          {children}
        </>
      }
      keys={keys}
      draw={draw}
      onPick={({ waterbody }) => navigate(viewOf.waterbody(waterbody, { assessment }))}
    />
  );
}

/** Powers of ten, with 2 and 5 between them where there is room. */
function logTicks([least, most]: [number, number], room: number): number[] {
  const steps = Math.log10(most / least) * 3 <= room + 1 ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(least)); 10 ** power <= most; power++) {
    ticks.push(...steps.map((step) => step * 10 ** power));
  }
  return ticks.filter((value) => value >= least && value <= most);
}
