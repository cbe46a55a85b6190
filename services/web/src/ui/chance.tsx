import type { ReactNode } from "react";
import { chanceColor } from "../charts/colors.ts";
import { percent } from "../text/format.ts";

/** A chance of something bad, as a bar and a figure. */
export function Chance({ value }: { value: number | undefined }): ReactNode {
  if (value === undefined) return "–";
  return (
    <span className="chance">
      <span className="track">
        <span style={{ width: `${value * 100}%`, background: chanceColor(value) }} />
      </span>
      <b>{percent(value)}</b>
    </span>
  );
}
