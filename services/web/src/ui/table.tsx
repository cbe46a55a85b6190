import { type ReactNode, useState } from "react";
import type { Pages } from "../api/hooks.ts";
import { count, type Maybe, number } from "../text/format.ts";
import type { Measure } from "../text/units.ts";
import { downloadCsv } from "./download.ts";
import { DownloadButton } from "./download-button.tsx";
import { type Column, Grid, type Sorting } from "./grid.tsx";
import { Loaded } from "./loaded.tsx";
import { Card, type CardHead } from "./page.tsx";

const ROWS_ADDED = 100;

/** A column of numbers: rounded on the page, and whole in a download. */
export function numeric<Row>(
  header: string,
  value: (row: Row) => Maybe,
  format: (value: Maybe) => string = number,
  more: Partial<Column<Row>> = {},
): Column<Row> {
  return { header, numeric: true, value, cell: (row) => format(value(row)), ...more };
}

/** A column of quantities, in the reader's units. */
export function measured<Row>(
  header: string,
  measure: Measure,
  stored: (row: Row) => Maybe,
  more: Partial<Column<Row>> = {},
): Column<Row> {
  const shown = (row: Row): Maybe => {
    const value = stored(row);
    return typeof value === "number" ? measure.shown(value) : null;
  };
  return numeric(header, shown, number, { unit: measure.unit, ...more });
}

interface Shared<Row> extends CardHead {
  columns: Column<Row>[];
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
  /** Goes above the rows. */
  children?: ReactNode;
}

/** A table whose rows are all at hand. */
export function Table<Row>(
  props: Shared<Row> & { rows: readonly Row[]; first?: number },
): ReactNode {
  const { columns, rows, empty, first = 12, children, ...head } = props;
  const [shown, setShown] = useState(first);

  function save(): void {
    const kept = columns.filter(({ value }) => value);
    void downloadCsv(head.title, [
      kept.map(({ header, unit }) => (unit ? `${header} (${unit})` : header)),
      ...rows.map((row) => kept.map(({ value }) => value?.(row))),
    ]);
  }

  const csv = <DownloadButton title={head.title} format="CSV" from={save} />;
  return (
    <Card {...head} download={rows.length > 0 && csv}>
      {children}
      {rows.length > 0 ? (
        <Grid label={head.title} columns={columns} rows={rows.slice(0, shown)} />
      ) : (
        empty
      )}
      {rows.length > shown && (
        <>
          <small className="print-only">
            The first {count(shown)} of {count(rows.length)} rows.
          </small>
          <button type="button" className="more" onClick={() => setShown(shown + ROWS_ADDED)}>
            Show {count(Math.min(ROWS_ADDED, rows.length - shown))} more
          </button>
        </>
      )}
    </Card>
  );
}

/** A table that the server sorts, searches, pages and writes as CSV. */
export function PagedTable<Row>(
  props: Shared<Row> & { pages: Pages<Row>; sorting?: Sorting },
): ReactNode {
  const { columns, pages, sorting, empty, children, ...head } = props;
  const csv = <DownloadButton title={head.title} format="CSV" from={pages.csv} />;
  return (
    <Card {...head} download={csv}>
      {children}
      <Loaded query={pages}>
        {(rows) =>
          rows.length > 0 ? <Grid label={head.title} {...{ columns, rows, sorting }} /> : empty
        }
      </Loaded>
      {pages.more && (
        <button type="button" className="more" onClick={pages.more}>
          Show more
        </button>
      )}
    </Card>
  );
}
