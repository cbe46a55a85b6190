import { type PlotOptions, plot } from "@observablehq/plot";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { COLORS } from "./colors.ts";

export interface PlotProps<Datum> {
  /** What it shows, for someone who cannot see it. */
  label: string;
  draw(width: number): PlotOptions;
  /** Called with the datum under the pointer, when that is clicked. */
  onPick?(datum: Datum): void;
}

const STYLE = { fontFamily: "inherit", fontSize: "12px", color: COLORS.muted, overflow: "visible" };

/** An Observable Plot chart, as wide as its container. */
export function PlotView<Datum>({ label, draw, onPick }: PlotProps<Datum>): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (width === 0) return;
    const { x, y, ...options } = draw(width);
    const chart = plot({
      width,
      height: 260,
      marginTop: 30,
      marginRight: 14,
      marginBottom: 42,
      marginLeft: 46,
      style: STYLE,
      ...options,
      ...(!options.projection && {
        x: { labelAnchor: "center", labelArrow: "none", tickSize: 0, tickPadding: 8, ...x },
        y: { labelArrow: "none", tickSize: 0, tickPadding: 8, ...y },
      }),
    });
    // Plot labels its groups, which ARIA forbids without a role. The chart speaks as one image.
    for (const group of chart.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
    chart.setAttribute("role", "img");
    chart.setAttribute("aria-label", label);
    if (onPick) chart.addEventListener("click", () => chart.value && onPick(chart.value));
    holder.current?.replaceChildren(chart);
  }, [width, draw, label, onPick]);

  return <div ref={holder} className={onPick ? "plot pickable" : "plot"} />;
}
