import type { Outlook } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { surveyedYearClasses } from "../overview/surveyed-year-classes.ts";
import { COLORS, chanceColor } from "./colors.ts";

const [WIDTH, HEIGHT, YEARS] = [140, 28, 20];
const STEP = WIDTH / YEARS;
const STOCKED_BAR = { fill: "white", stroke: COLORS.green };

interface Props {
  outlook: Outlook;
  weakBelow: number;
}

/** A bar for each of the last twenty year classes and the coming one, against the weak level. */
export function Sparkline({ outlook, weakBelow }: Props): ReactNode {
  const { forecast } = outlook;
  const history = surveyedYearClasses(outlook);
  const end = forecast?.yearClass ?? history.at(-1)?.yearClass ?? 0;
  const past = history.filter(({ yearClass }) => yearClass > end - YEARS);
  if (past.length === 0)
    return <small>{history.length > 0 ? "No recent survey" : "No index yet"}</small>;

  const most =
    Math.max(...past.map(({ recruits }) => recruits), forecast?.median ?? 0, weakBelow) || 1;
  const bar = (yearClass: number, value: number) => {
    const height = Math.max(1.5, (value / most) * (HEIGHT - 2));
    const x = (yearClass - end + YEARS - 1) * STEP;
    return { x, y: HEIGHT - 1 - height, width: STEP - 2, height, rx: 1 };
  };
  const weak = past.filter(({ recruits }) => recruits === 0 || recruits < weakBelow).length;
  const green = past.filter(({ isStocked }) => isStocked).length;
  const label = `${weak} of ${past.length} surveyed year classes were weak${green > 0 ? `, and ${green} were stocked` : ""}`;

  return (
    <svg className="sparkline" width={WIDTH} height={HEIGHT} role="img" aria-label={label}>
      {green > 0 && <title>Hollow green bars are stocked year classes.</title>}
      <path d={`M0 ${HEIGHT - 0.5}H${WIDTH}`} stroke={COLORS.rule} />
      <path
        d={`M0 ${bar(end, weakBelow).y}H${WIDTH}`}
        stroke={COLORS.orange}
        strokeOpacity={0.6}
        strokeDasharray="2 2"
      />
      {past.map(({ yearClass, recruits, isStocked }) => (
        <rect
          key={yearClass}
          {...bar(yearClass, recruits)}
          {...(isStocked ? STOCKED_BAR : { fill: "#7b909b" })}
        />
      ))}
      {forecast && (
        <rect
          {...bar(end, forecast.median)}
          fill={chanceColor(forecast.pWeak)}
          stroke={COLORS.ink}
          strokeWidth={0.6}
        />
      )}
    </svg>
  );
}
