import type { Import } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { api } from "../api/client.ts";
import { usePages } from "../api/hooks.ts";
import { viewOf } from "../shell/location.ts";
import { count, time, words } from "../text/format.ts";
import { Action } from "../ui/action.tsx";
import type { Column } from "../ui/grid.tsx";
import { Badge, Empty } from "../ui/notice.tsx";
import { numeric, PagedTable } from "../ui/table.tsx";

export const importName = ({ id, fileName, reason }: Import): string =>
  reason ? `Edit: ${reason}` : (fileName ?? `Import ${id}`);

export function Undo({ stored }: { stored: Import }): ReactNode {
  if (stored.undoneAt) return <Badge>Undone</Badge>;
  return (
    <Action
      needs="contributor"
      confirm={`Undo ${importName(stored)}? Its records are withdrawn, those it replaced come back, and the forecasts are refitted.`}
      run={() => api.send("POST /v1/imports/{id}/undo", { id: stored.id })}
    >
      Undo
    </Action>
  );
}

const COLUMNS: Column<Import>[] = [
  {
    header: "File",
    cell: (stored) => (
      <>
        <Link href={viewOf.import(stored.id)} className="breakable">
          {importName(stored)}
        </Link>
        <small>{words(stored.kind)}</small>
      </>
    ),
  },
  { header: "When", minor: true, value: ({ createdAt }) => time(createdAt) },
  { header: "By", minor: true, value: ({ createdBy }) => createdBy },
  numeric("Rows", ({ rows }) => rows.accepted || null, count),
  numeric("Set aside", ({ rows }) => rows.rejected || null, count, { minor: true }),
  numeric("Warnings", ({ warnings }) => warnings.length || null, count, { minor: true }),
  { header: "Undo", numeric: true, cell: (stored) => <Undo stored={stored} /> },
];

export function ImportHistory(): ReactNode {
  return (
    <PagedTable
      title="History"
      pages={usePages("/v1/imports", {}, 15)}
      columns={COLUMNS}
      empty={
        <Empty title="Nothing has been imported yet">
          Start with any survey file. Waterbodies are created as they are met.
        </Empty>
      }
    />
  );
}
