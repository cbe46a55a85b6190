import { ArrowDown, ArrowUp, ChevronsUpDown } from "lucide-react";
import type { ReactNode } from "react";
import type { TermName } from "../text/glossary.ts";
import { Term } from "./term.tsx";

export interface Column<Row> {
  header: string;
  unit?: string;
  /** The unit is stated once above the table, and only a download repeats it. */
  unitUnseen?: boolean;
  term?: TermName;
  numeric?: boolean;
  /** A phone leaves it out. */
  minor?: boolean;
  /** The server's name for sorting by it. */
  sort?: string;
  /** What a download holds, and what is shown unless there is a `cell`. */
  value?(row: Row): string | number | null | undefined;
  cell?(row: Row): ReactNode;
}

export interface Sorting {
  sort: string;
  order: "ascending" | "descending";
  onSort(sort: string): void;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  sorting?: Sorting;
}

const classOf = <Row,>({ numeric, minor }: Column<Row>): string =>
  `${numeric ? "numeric" : ""} ${minor ? "minor" : ""}`;

const idOf = (row: unknown): string | undefined =>
  row instanceof Object && "id" in row ? `id ${row.id}` : undefined;

/** The rows and columns of a table, which scroll sideways if they must. */
export function Grid<Row>({ label, columns, rows, sorting }: Props<Row>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="grid" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {[...columns.entries()].map(([at, column]) => (
              <Heading key={at} column={column} sorting={sorting} />
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.entries()].map(([position, row]) => (
            <tr key={idOf(row) ?? position}>
              {[...columns.entries()].map(([at, column]) => (
                <td key={at} className={classOf(column)}>
                  {column.cell ? column.cell(row) : (column.value?.(row) ?? "–")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting?: Sorting }): ReactNode {
  const { header, unit, term, sort } = column;
  const order = sort === sorting?.sort ? sorting?.order : undefined;
  const Arrow = order ? { ascending: ArrowUp, descending: ArrowDown }[order] : ChevronsUpDown;
  return (
    <th scope="col" className={classOf(column)} aria-sort={order}>
      {sort && sorting ? (
        <button type="button" className="sort" onClick={() => sorting.onSort(sort)}>
          {header}
          <Arrow size={12} />
        </button>
      ) : (
        header
      )}
      {term && <Term name={term} />}
      {unit && !column.unitUnseen && <span className="unit">{unit}</span>}
    </th>
  );
}
