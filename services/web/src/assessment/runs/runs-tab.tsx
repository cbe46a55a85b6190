import type { Run } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { usePages, useRead } from "../../api/hooks.ts";
import { useParam } from "../../shell/location.ts";
import { count, time } from "../../text/format.ts";
import type { Column } from "../../ui/grid.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Badge } from "../../ui/notice.tsx";
import { numeric, PagedTable } from "../../ui/table.tsx";
import { Term } from "../../ui/term.tsx";
import type { Scope } from "../assessment-scope.tsx";
import { RunChanges } from "./run-changes.tsx";

export function RunsTab({ assessment: { id }, run: latest }: Scope): ReactNode {
  const [wanted = String(latest.id), setWanted] = useParam("run");
  const columns: Column<Run>[] = [
    {
      header: "Run",
      cell: (run) => (
        <>
          <button
            type="button"
            className="link"
            aria-pressed={String(run.id) === wanted}
            onClick={() => setWanted(String(run.id))}
          >
            Run {run.id}
          </button>{" "}
          {run.id === latest.id && <Badge>Latest</Badge>}
        </>
      ),
    },
    { header: "Fitted", value: ({ createdAt }) => time(createdAt) },
    numeric("Year classes", ({ pairing }) => pairing.observed, count, { minor: true }),
    numeric("Pairs", ({ pairing }) => pairing.pairs, count),
    { header: "Version", minor: true, value: ({ version }) => version },
    {
      header: "Inputs' hash",
      minor: true,
      cell: ({ inputHash }) => <code>{inputHash.slice(0, 10)}</code>,
    },
  ];

  return (
    <>
      <PagedTable
        title="Run history"
        about={
          <>
            Choose a <Term name="Run">run</Term> to see what it changed. To check one, use{" "}
            <code>yearclass reproduce {wanted}</code>.
          </>
        }
        pages={usePages("/v1/assessments/{id}/runs", { id }, 6)}
        columns={columns}
      />
      <Loaded query={useRead("/v1/runs/{id}", { id: wanted })}>
        {(run) => <RunChanges run={run} />}
      </Loaded>
    </>
  );
}
