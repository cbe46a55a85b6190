import { NO_YEAR_CLASS } from "@yearclass/domain";
import { type BandPoint, modelTitle, type StockRecruitAnalysis } from "@yearclass/recruitment";
import { at, range } from "@yearclass/stats";
import { capitalized, figure, percent } from "./layout.ts";

const SIZE = { width: 800, height: 540 };
const FRAME = { left: 96, right: 764, top: 84, bottom: 480 };
const INK = { text: "#1f2933", grid: "#e1e5ea", curve: "#0b6e99", chosen: "#b4530a" };
const MAX_LABELLED = 40;
const DOT = { width: 7, height: 7 };
const LABEL = { width: 27, height: 10 };
const LABEL_OFFSETS = [
  [18, 0],
  [-18, 0],
  [0, -10],
  [0, 10],
  [16, -10],
  [-16, 10],
] as const;
/** Beyond this, evenly spaced pairs stand for the rest, and the file stays small. */
const MAX_DRAWN = 5000;

interface Axis {
  ticks: number[];
  /** Where a value lies in the picture. */
  place(value: number): string;
}

/** Recruits on spawners as SVG, with the examined curve and its bands. */
export function fitPlot(analysis: StockRecruitAnalysis): string {
  const { points, details, choice, examinedCurve, settings } = analysis;
  const bandOf = (curve: string | null): BandPoint[] =>
    details.find((d) => d.curve === curve && d.covariates.length === 0)?.band ?? [];
  const band = bandOf(examinedCurve);
  const rival = choice.estimable && choice.curve !== examinedCurve ? choice.curve : null;

  const most = (key: "spawners" | "recruits"): number =>
    points.reduce((top, point) => Math.max(top, point[key]), 0);
  const x = axisTo(most("spawners"), FRAME.left, FRAME.right);
  const y = axisTo(most("recruits"), FRAME.bottom, FRAME.top);
  const trace = (along: BandPoint[], key: keyof BandPoint): string =>
    along.map((point) => `${x.place(point.spawners)},${y.place(point[key] ?? Infinity)}`).join(" ");
  const line = (along: BandPoint[], key: keyof BandPoint, style: string): string =>
    `<polyline points="${trace(along, key)}" fill="none" ${style}/>`;

  const level = percent(settings.confidence);
  const title = `${capitalized(modelTitle({ curve: examinedCurve ?? "constant", covariates: [] }))}, fitted to ${figure(analysis.pairs)} pairs`;
  const dashed = `stroke="${INK.curve}" stroke-dasharray="5 4"`;
  const stride = Math.ceil(points.length / MAX_DRAWN);
  const isLabelled = points.length <= MAX_LABELLED;
  const dots = points
    .filter((_, position) => position % stride === 0)
    .map(({ spawners, recruits, yearClass }) => ({
      left: Number(x.place(spawners)),
      top: Number(y.place(recruits)),
      yearClass,
    }));

  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIZE.width} ${SIZE.height}" role="img" font-family="sans-serif" font-size="13" fill="${INK.text}">`,
    `<title>${title}</title>`,
    `<rect width="100%" height="100%" fill="white"/>`,
    `<text x="${FRAME.left}" y="28" font-size="18" font-weight="bold">${title}</text>`,
    `<text x="${FRAME.left}" y="48">Solid: median. Shaded: ${level} Scheffé band. Dashed: ${level} interval for a new year class.${stride > 1 ? ` Drawn: 1 in ${stride}.` : ""}</text>`,
    rival
      ? `<text x="${FRAME.left}" y="66" fill="${INK.chosen}">Iles' procedure chooses ${modelTitle({ curve: rival, covariates: [] })} instead.</text>`
      : [],
    axes(x, y),
    `<clipPath id="frame"><rect x="${FRAME.left}" y="${FRAME.top}" width="${FRAME.right - FRAME.left}" height="${FRAME.bottom - FRAME.top}"/></clipPath>`,
    `<g clip-path="url(#frame)">`,
    `<polygon points="${trace(band, "upper")} ${trace(band.toReversed(), "lower")}" fill="${INK.curve}" opacity="0.15"/>`,
    line(band, "predictionLower", dashed),
    line(band, "predictionUpper", dashed),
    rival ? line(bandOf(rival), "median", `stroke="${INK.chosen}" stroke-width="2"`) : [],
    line(band, "median", `stroke="${INK.curve}" stroke-width="2.5"`),
    "</g>",
    dots.map(
      ({ left, top }) =>
        `<circle cx="${left}" cy="${top}" ${isLabelled ? 'r="3.5"' : 'r="2.5" opacity="0.5"'}/>`,
    ),
    isLabelled ? labels(dots) : [],
    "</svg>",
  ]
    .flat()
    .join("\n")}\n`;
}

/** Each year class, on the first side of its dot that is free. In a crowd, some go unnamed. */
function labels(dots: readonly { left: number; top: number; yearClass: number }[]): string[] {
  const taken = dots.map(({ left, top }) => ({ left, top, ...DOT }));
  return dots.flatMap(({ left, top, yearClass }) => {
    if (yearClass === NO_YEAR_CLASS) return [];
    const free = LABEL_OFFSETS.map(([right, down]) => ({
      left: left + right,
      top: top + down,
      ...LABEL,
    })).find((box) =>
      taken.every(
        (other) =>
          Math.abs(box.left - other.left) >= (box.width + other.width) / 2 ||
          Math.abs(box.top - other.top) >= (box.height + other.height) / 2,
      ),
    );
    if (!free) return [];
    taken.push(free);
    return `<text x="${free.left.toFixed(1)}" y="${free.top.toFixed(1)}" dy="3.5" font-size="10" text-anchor="middle">${yearClass}</text>`;
  });
}

/** From zero to a round number above `most`, in steps of 1, 2 or 5 times a power of ten. */
function axisTo(most: number, start: number, end: number): Axis {
  const power = 10 ** Math.floor(Math.log10(most / 7));
  const step = power * ([1, 2, 5].find((multiple) => 7 * multiple * power >= most) ?? 10);
  const ticks = range(0, Math.floor(most / step) + 2).map((count) => count * step);
  const top = at(ticks, ticks.length - 1);
  // A band can run far off the page, where a viewer would lose its precision.
  return {
    ticks,
    place: (value) => (start + (end - start) * Math.min(50, value / top)).toFixed(1),
  };
}

function axes(x: Axis, y: Axis): string[] {
  const { left, right, top, bottom } = FRAME;
  const label = (tick: number): string =>
    tick >= 1e6 && tick < 1e15
      ? tick.toLocaleString("en-US", { notation: "compact" })
      : figure(tick, 2);
  return [
    ...x.ticks.map(
      (tick) =>
        `<path d="M${x.place(tick)} ${top}V${bottom}" stroke="${INK.grid}"/><text x="${x.place(tick)}" y="${bottom + 20}" text-anchor="middle">${label(tick)}</text>`,
    ),
    ...y.ticks.map(
      (tick) =>
        `<path d="M${left} ${y.place(tick)}H${right}" stroke="${INK.grid}"/><text x="${left - 8}" y="${y.place(tick)}" dy="4" text-anchor="end">${label(tick)}</text>`,
    ),
    `<text x="${(left + right) / 2}" y="${bottom + 46}" text-anchor="middle">Spawners</text>`,
    `<text transform="translate(22 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">Recruits</text>`,
  ];
}
