import { readable } from "@yearclass/stats";

export type Cell = string | number | null | undefined;

const NUMERIC = /^[-−<>]?\s?[\d,.]+(e[-+]?\d+)?%?$|^–$/;

/** Lays rows out in columns, with figures to the right. Pass a year as text, to keep it bare. */
export function formatTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const body = rows.map((row) => row.map(cellText));
  const columns = header.map((title, column) => {
    const cells = body.map((row) => row[column] ?? "");
    return {
      width: cells.reduce((widest, cell) => Math.max(widest, cell.length), title.length),
      numeric: cells.every((cell) => NUMERIC.test(cell)),
    };
  });
  const line = (cells: readonly string[]): string =>
    columns
      .map(({ width, numeric }, column) =>
        numeric ? (cells[column] ?? "").padStart(width) : (cells[column] ?? "").padEnd(width),
      )
      .join("  ")
      .trimEnd();

  return [header, columns.map(({ width }) => "─".repeat(width)), ...body].map(line).join("\n");
}

/** Users' text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function cellText(cell: Cell): string {
  if (cell === null || cell === undefined) return "–";
  return typeof cell === "number" ? readable(cell) : printable(cell);
}
