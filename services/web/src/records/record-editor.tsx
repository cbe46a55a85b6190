import type { RecordSummary, RecordVersion } from "@yearclass/contracts";
import { KINDS } from "@yearclass/domain";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { api } from "../api/client.ts";
import { useChange, useList } from "../api/hooks.ts";
import { viewOf } from "../shell/location.ts";
import { plural, time } from "../text/format.ts";
import { Check, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Card } from "../ui/page.tsx";
import { recordName } from "./record-name.ts";
import { type EditedRow, RowsEditor } from "./rows-editor.tsx";
import { type Value, ValueField } from "./value-field.tsx";

interface Props {
  /** Of one kind, and as they were when they were chosen, so that a later change is noticed. */
  records: [RecordSummary, ...RecordSummary[]];
  onSaved(edit: number): void;
  onCancel(): void;
}

/** Edits one record with its rows, or the same fields of several. */
export function RecordEditor(props: Props): ReactNode {
  const [first, second] = props.records;
  const versions = useList("/v1/records/{id}/versions", second ? null : { id: first.id });
  if (second) return <EditForm {...props} />;
  return <Loaded query={versions}>{(all) => <EditForm {...props} versions={all} />}</Loaded>;
}

function EditForm({
  records,
  versions,
  onSaved,
  onCancel,
}: Props & { versions?: RecordVersion[] }): ReactNode {
  const [first] = records;
  const { columns, noun } = KINDS[first.kind];
  const [fields, setFields] = useState<Record<string, Value>>({});
  const [editedRows, setRows] = useState<EditedRow[]>();
  const [isVoid, setVoid] = useState(false);
  const [reason, setReason] = useState("");
  const storedRows = versions
    ?.find(({ id }) => id === first.id)
    ?.rows.map((values, at) => ({ id: at + 1, values: values as EditedRow["values"] }));

  const save = useChange(
    () => {
      const rows = editedRows?.filter((row) => !row.isVoid).map(({ values }) => values);
      const changes = records.map(({ id }) => ({
        record: id,
        ...(isVoid ? { void: true as const } : { fields, rows }),
      }));
      return api.send("POST /v1/edits", {}, { reason, changes });
    },
    ({ id }) => onSaved(id),
  );

  const isUsed = ({ field }: { field: string }) => records.some((record) => field in record.fields);
  const own = columns.filter(({ level, stored }) => level !== "row" && stored !== false);
  const controls = (some: typeof own): ReactNode => (
    <div className="fields">
      {some.map((column) => {
        const { field } = column;
        const varies = new Set(records.map((record) => String(record.fields[field]))).size > 1;
        const value = field in fields ? fields[field] : varies ? undefined : first.fields[field];
        return (
          <ValueField
            key={field}
            {...{ column, value }}
            varies={varies && !(field in fields)}
            onChange={(next) => setFields({ ...fields, [field]: next })}
          />
        );
      })}
    </div>
  );
  const unused = own.filter((column) => !isUsed(column));
  const these =
    records.length > 1 ? plural(records.length, "record") : `the ${noun} ${recordName(first)}`;

  return (
    <Card
      title={`Edit ${these}`}
      about={
        records.length > 1
          ? "A field that you change is changed in all of them. The others stay as they are."
          : undefined
      }
    >
      <Form
        change={save}
        needs="contributor"
        submit={isVoid ? "Void" : "Save the edit"}
        beside={
          <button type="button" onClick={onCancel}>
            Back
          </button>
        }
      >
        {!isVoid && controls(own.filter(isUsed))}
        {!isVoid && unused.length > 0 && (
          <details>
            <summary>Fields with no value</summary>
            {controls(unused)}
          </details>
        )}
        {!isVoid && storedRows && columns.some(({ level }) => level === "row") && (
          <RowsEditor kind={first.kind} rows={editedRows ?? storedRows} onChange={setRows} />
        )}
        <Check
          label={`Void ${records.length > 1 ? "them" : "it"}, as never taken or entered twice`}
          value={isVoid}
          onChange={setVoid}
        />
        <TextField
          label="Reason"
          hint="It is kept with your name in the record's history."
          required
          maxLength={500}
          value={reason}
          onChange={setReason}
        />
      </Form>
      {versions && <History versions={versions} />}
    </Card>
  );
}

function History({ versions }: { versions: RecordVersion[] }): ReactNode {
  return (
    <details>
      <summary>History ({plural(versions.length, "version")})</summary>
      {versions.map(({ id, import: stored, createdAt, createdBy, reason, fileName, state }) => (
        <p key={id}>
          {time(createdAt)}, by {createdBy}:{" "}
          <Link href={viewOf.import(stored)}>{reason ?? fileName ?? `Import ${stored}`}</Link> (
          {state})
        </p>
      ))}
    </details>
  );
}
