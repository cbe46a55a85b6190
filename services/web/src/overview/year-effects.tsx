import * as Plot from "@observablehq/plot";
import type { ReactNode } from "react";
import { useRead } from "../api/hooks.ts";
import { multipleAxis, yearAxis } from "../charts/axes.ts";
import { COLORS } from "../charts/colors.ts";
import { Figure } from "../charts/figure.tsx";
import { baseline, tip } from "../charts/marks.ts";
import { number, percent, waterbodies } from "../text/format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Term } from "../ui/term.tsx";

/** Shows nothing where there is no region to speak of. */
export function YearEffects({ assessment }: { assessment: string }): ReactNode {
  return (
    <Loaded query={useRead("/v1/assessments/{id}/regional", { id: assessment })}>
      {(regional) => {
        if (!regional.estimable || !regional.synchrony.estimable) return null;
        const { yearEffects, commonShare } = regional.synchrony;
        const years = yearEffects.map(({ effect, se, ...year }) => ({
          ...year,
          multiple: Math.exp(effect),
          lower: Math.exp(effect - se),
          upper: Math.exp(effect + se),
        }));
        return (
          <Figure
            title="Good and poor years"
            about={
              <>
                The region's <Term name="Year effect">year effects</Term>, each with its standard
                error. Waterbodies share {percent(commonShare)} of their year-to-year variation.
              </>
            }
            draw={(width) => chartOf(years, width)}
          />
        );
      }}
    </Loaded>
  );
}

type Year = Record<"yearClass" | "waterbodies" | "multiple" | "lower" | "upper", number>;

function chartOf(years: Year[], width: number): Plot.PlotOptions {
  return {
    height: 280,
    x: yearAxis(
      "Year class",
      years.map(({ yearClass }) => yearClass),
      width,
    ),
    y: multipleAxis(
      "Recruits against a usual year",
      years.flatMap(({ lower, upper }) => [lower, upper]),
    ),
    marks: [
      Plot.rect(years, {
        x1: ({ yearClass }: Year) => yearClass - 0.36,
        x2: ({ yearClass }: Year) => yearClass + 0.36,
        y1: 1,
        y2: "multiple",
        fill: ({ multiple }: Year) => (multiple < 1 ? COLORS.midOrange : "#5d9fbe"),
      }),
      Plot.ruleX(years, {
        x: "yearClass",
        y1: "lower",
        y2: "upper",
        stroke: COLORS.ink,
        strokeOpacity: 0.55,
      }),
      baseline(1),
      tip(
        years,
        (year) => year.yearClass,
        (year) => year.multiple,
        (year) => [
          `${year.yearClass}: ${number(year.multiple)} times a usual year`,
          `${waterbodies(year.waterbodies)} surveyed`,
        ],
      ),
    ],
  };
}
