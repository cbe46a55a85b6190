import { buildUrl } from "@yearclass/client";
import type { Import } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Link, useParams } from "wouter";
import { useRead } from "../api/hooks.ts";
import { time, words } from "../text/format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";
import { Page } from "../ui/page.tsx";
import { importName, Undo } from "./import-history.tsx";
import { Progress } from "./progress.tsx";
import { Findings, RowCounts } from "./report.tsx";

export default function ImportPage(): ReactNode {
  const { id = "" } = useParams();
  return (
    <Loaded query={useRead("/v1/imports/{id}", { id })}>
      {(stored) => <OneImport stored={stored} />}
    </Loaded>
  );
}

function OneImport({ stored }: { stored: Import }): ReactNode {
  const { id, kind, createdAt, createdBy, undoneAt, reason, rows } = stored;
  const file = (part: string, label: string): ReactNode => (
    <a className="button" href={buildUrl("/v1/imports/{id}/files/{part}", { id, part })} download>
      {label}
    </a>
  );
  return (
    <Page
      title={importName(stored)}
      under={["/imports", "Import"]}
      lead={`${words(kind)} · ${reason ? "edited" : "imported"} ${time(createdAt)} by ${createdBy}`}
      actions={
        <>
          {stored.warnings.length > 0 && !undoneAt && (
            <Link className="button" href={buildUrl("/review", { import: id })}>
              Review its warnings
            </Link>
          )}
          {!reason && file("original", "Original file")}
          {rows.rejected > 0 && file("set-aside", "Rows set aside")}
          <Undo stored={stored} />
        </>
      }
    >
      {!reason && <RowCounts report={stored} />}
      {undoneAt ? (
        <Notice>
          <p>
            This {reason ? "edit" : "import"} was undone on {time(undoneAt)}.{" "}
            {!reason && (
              <>
                To restore it, download its original file and{" "}
                <Link href="/imports">import that again</Link>.
              </>
            )}
          </p>
        </Notice>
      ) : (
        <Progress stored={stored} />
      )}
      <Findings report={stored} />
    </Page>
  );
}
