import * as Plot from "@observablehq/plot";
import type { RunFit } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { multipleAxis, tick } from "../../charts/axes.ts";
import { COLORS } from "../../charts/colors.ts";
import { Figure } from "../../charts/figure.tsx";
import { baseline } from "../../charts/marks.ts";
import { fixed, percent } from "../../text/format.ts";
import { Term } from "../../ui/term.tsx";

export function CovariateEffect({
  effect,
}: {
  effect: RunFit["covariateEffects"][number];
}): ReactNode {
  const { covariate, importance, perStandardDeviation: step, grid } = effect;
  const multiples = grid.flatMap(({ multiplier, lower, upper }) =>
    [multiplier, lower, upper].flatMap((one) => one || []),
  );
  return (
    <Figure
      title={`The effect of ${covariate}`}
      about={
        <>
          A rise of one standard deviation multiplies recruits by {fixed(step.multiplier, 2)} (
          {fixed(step.lower, 2)} to {fixed(step.upper, 2)}). Models that include it hold{" "}
          {percent(importance)} of the <Term name="Weight">weight</Term>.
        </>
      }
      draw={(width) => ({
        height: 240,
        x: { label: covariate, ticks: width / 90, tickFormat: tick },
        y: multipleAxis("Recruits against those at its mean", multiples),
        marks: [
          Plot.areaY(grid, {
            x: "value",
            y1: "lower",
            y2: "upper",
            fill: COLORS.blue,
            fillOpacity: 0.16,
          }),
          baseline(1),
          Plot.line(grid, { x: "value", y: "multiplier", stroke: COLORS.blue, strokeWidth: 2.5 }),
        ],
      })}
    />
  );
}
