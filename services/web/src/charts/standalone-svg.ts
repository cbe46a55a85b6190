import { COLORS } from "./colors.ts";

const [PADDING, TITLE_HEIGHT] = [16, 32];

function element(name: string, attributes: object, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

/** A figure's chart and legend, laid out as on the page, in one file under its title. */
export function standaloneSvg(figure: HTMLElement, title: string): Blob {
  const frame = figure.getBoundingClientRect();
  const parts = [...figure.querySelectorAll(".plot > svg, .legend svg")].map((svg) => {
    const box = svg.getBoundingClientRect();
    // A chart that is scrolled on the page starts at the left edge of the file.
    const [x, y] = [
      Math.max(0, box.left - frame.left) + PADDING,
      box.top - frame.top + PADDING + TITLE_HEIGHT,
    ];
    const label = svg.closest("li")?.textContent ?? "";
    const text = element("text", { x: box.width + 6, y: 10, fill: COLORS.muted }, label);
    const group = element("g", { transform: `translate(${x} ${y})` }, svg.cloneNode(true), text);
    return { group, right: x + box.width };
  });

  const width = Math.max(frame.width + PADDING, ...parts.map(({ right }) => right)) + PADDING;
  const height = frame.height + TITLE_HEIGHT + 2 * PADDING;
  const font = { "font-family": "Inter, Helvetica, Arial, sans-serif", "font-size": 12 };
  const heading = { x: PADDING, y: PADDING + 14, "font-size": 16, "font-weight": 600 };
  const file = element(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, ...font },
    element("rect", { width, height, fill: "white" }),
    element("text", { ...heading, fill: COLORS.ink }, title),
    ...parts.map(({ group }) => group),
  );
  return new Blob([new XMLSerializer().serializeToString(file)], { type: "image/svg+xml" });
}
