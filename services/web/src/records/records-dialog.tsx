import type { RecordSummary } from "@yearclass/contracts";
import { KINDS } from "@yearclass/domain";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { type Pending, useList } from "../api/hooks.ts";
import { useMay } from "../api/session.ts";
import { viewOf } from "../shell/location.ts";
import { count, number, words } from "../text/format.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Check } from "../ui/fields.tsx";
import type { Column } from "../ui/grid.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Notice } from "../ui/notice.tsx";
import { Card } from "../ui/page.tsx";
import { numeric, Table } from "../ui/table.tsx";
import { RecordEditor } from "./record-editor.tsx";
import { recordName } from "./record-name.ts";

/** As many as an address has room for. */
const MOST_IDS = 600;

interface Props {
  title: string;
  about?: ReactNode;
  records: Pending<RecordSummary[]>;
  empty?: ReactNode;
  onClose(): void;
}

/** The records with these ids. */
export function useRecords(ids: readonly string[]): Pending<RecordSummary[]> {
  const found = useList(
    "/v1/records",
    ids.length > 0 ? { ids: ids.slice(0, MOST_IDS).join() } : null,
  );
  return ids.length > 0 ? found : { data: [], error: null, refetch: () => {} };
}

function effortOf({ kind, fields }: RecordSummary): string | undefined {
  const { columns, oneOf = [] } = KINDS[kind];
  const given = columns.filter(({ name, field }) => oneOf.includes(name) && field in fields);
  return (
    given
      .map(({ name, field, unit = name }) => `${number(Number(fields[field]))} ${unit}`)
      .join(", ") || undefined
  );
}

/** Lists records, from which one or several can be edited. */
export function RecordsDialog({ title, about, records, empty, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState<string[]>([]);
  const [editing, setEditing] = useState<RecordSummary[]>([]);
  const [saved, setSaved] = useState<number>();
  const mayEdit = useMay("contributor");

  const columns: Column<RecordSummary>[] = [
    {
      header: "Record",
      value: recordName,
      cell: (record) => (
        <>
          <button type="button" className="link" onClick={() => setEditing([record])}>
            {recordName(record)}
          </button>{" "}
          {record.fields.valid === false && <Badge tone="warning">Not valid</Badge>}
          <small>{[words(record.kind), record.fields.gear].filter(Boolean).join(", ")}</small>
        </>
      ),
    },
    { header: "Effort", value: effortOf },
    numeric("Rows", ({ rowCount }) => Math.max(1, rowCount), count, { minor: true }),
    {
      header: "From",
      value: ({ reason, fileName }) => reason ?? fileName,
      cell: ({ import: id, reason, fileName, createdBy, firstRow }) => (
        <>
          <Link href={viewOf.import(id)} className="breakable">
            {reason ? `An edit by ${createdBy}` : (fileName ?? `Import ${id}`)}
          </Link>
          <small>{reason ?? `From row ${count(firstRow)}`}</small>
        </>
      ),
    },
  ];
  const choice: Column<RecordSummary> = {
    header: "Choose",
    cell: (record) => (
      <Check
        bare
        label={`Choose ${recordName(record)}`}
        value={chosen.includes(record.id)}
        onChange={(on) =>
          setChosen(on ? [...chosen, record.id] : chosen.filter((id) => id !== record.id))
        }
      />
    ),
  };

  function list(all: RecordSummary[], close: ReactNode): ReactNode {
    const ticked = all.filter(({ id }) => chosen.includes(id));
    const batch = ticked.length > 0 ? ticked : all;
    const canEdit =
      mayEdit && batch.length > 0 && batch.every(({ kind }) => kind === batch[0]?.kind);
    const tools = (
      <>
        {canEdit && (
          <button type="button" onClick={() => setEditing(batch)}>
            {ticked.length > 0
              ? `Edit the ${ticked.length} chosen`
              : batch.length > 1
                ? `Edit all ${batch.length}`
                : "Edit"}
          </button>
        )}
        {close}
      </>
    );
    return (
      <Table
        {...{ title, about, tools }}
        rows={all}
        columns={mayEdit && all.length > 1 ? [choice, ...columns] : columns}
        first={25}
        empty={saved ? null : empty}
      >
        {saved && (
          <Notice tone="good">
            The edit is stored.{" "}
            <Link href={viewOf.import(saved)}>See how the forecasts moved, or undo it</Link>.
          </Notice>
        )}
      </Table>
    );
  }

  const [first, ...others] = editing;
  return (
    <Dialog title={title} onClose={onClose}>
      {(close) =>
        first ? (
          <RecordEditor
            records={[first, ...others]}
            onCancel={() => setEditing([])}
            onSaved={(id) => {
              setSaved(id);
              setEditing([]);
            }}
          />
        ) : records.data ? (
          list(records.data, close)
        ) : (
          <Card title={title} tools={close}>
            <Loaded query={records}>{() => null}</Loaded>
          </Card>
        )
      }
    </Dialog>
  );
}
