import type { ImportReport } from "@yearclass/contracts";
import type { Fault, ImportWarning } from "@yearclass/records";
import type { ReactNode } from "react";
import { count } from "../text/format.ts";
import type { Column } from "../ui/grid.tsx";
import { Notes } from "../ui/notice.tsx";
import { Card } from "../ui/page.tsx";
import { Stat, Stats } from "../ui/stats.tsx";
import { Table } from "../ui/table.tsx";

type Props = { report: Partial<ImportReport> };

export function RowCounts({ report: { rows, changes } }: Props): ReactNode {
  if (!rows || rows.read === 0) return null;
  return (
    <Stats>
      <Stat label="Rows read" value={count(rows.read)}>
        {rows.filtered > 0 && `${count(rows.filtered)} left out by filters`}
      </Stat>
      <Stat label="Sound" value={count(rows.accepted)} />
      <Stat label="In samples with faults" value={count(rows.rejected)} />
      {changes && (
        <Stat label="New records" value={count(changes.added)}>
          {count(changes.replaced)} replaced, {count(changes.unchanged)} unchanged
          {changes.extended && `, ${count(changes.extended)} added to`}
          {changes.removed && `, ${count(changes.removed)} removed`}
        </Stat>
      )}
    </Stats>
  );
}

const FAULTS: Column<Fault>[] = [
  { header: "Row", value: ({ row }) => row },
  { header: "Column", value: ({ column }) => column },
  { header: "Value", value: ({ value }) => value, cell: ({ value }) => <code>{value}</code> },
  { header: "What is wrong", value: ({ message }) => message },
];

function warningText({ waterbody, date, row, message, count: cases = 1 }: ImportWarning): string {
  const rows = row && `row ${row}${cases > 1 ? ` and ${count(cases - 1)} more` : ""}`;
  const place = [waterbody, date, rows].filter(Boolean).join(", ");
  return place ? `${place.replace(/^row/, "Row")}: ${message}` : message;
}

export function Findings({
  report: { errors = [], errorCount = 0, warnings = [] },
}: Props): ReactNode {
  const partial =
    errorCount > errors.length ? `The first ${errors.length} of ${count(errorCount)}. ` : "";
  return (
    <>
      {errors.length > 0 && (
        <Table
          title="Faults"
          about={`${partial}Rows are numbered as in a spreadsheet.`}
          rows={errors}
          columns={FAULTS}
        />
      )}
      {warnings.length > 0 && (
        <Card title="Worth a look">
          <Notes tone="warning" notes={warnings.map(warningText)} />
        </Card>
      )}
    </>
  );
}
