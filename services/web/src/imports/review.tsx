import type { KindName } from "@yearclass/domain";
import type { KindDescription } from "@yearclass/records";
import { type ReactNode, useState } from "react";
import { useChange } from "../api/hooks.ts";
import { navigate, viewOf } from "../shell/location.ts";
import { plural } from "../text/format.ts";
import { Check } from "../ui/fields.tsx";
import { Failed, Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";
import { Card } from "../ui/page.tsx";
import { Table } from "../ui/table.tsx";
import { ColumnMapping } from "./column-mapping.tsx";
import { Questions } from "./questions.tsx";
import { ReadingOptions } from "./reading-options.tsx";
import { Findings, RowCounts } from "./report.tsx";
import { ResendOptions } from "./resend-options.tsx";
import { sendUpload, type Trial, type Upload, useTrial } from "./upload.ts";

interface Props {
  file: File;
  guess: KindName | undefined;
  kinds: KindDescription[];
  onCancel(): void;
}

/** Shows how a file would be read, lets that be corrected, and stores it when told to. */
export function Review({ file, guess, kinds, onCancel }: Props): ReactNode {
  const [upload, setUpload] = useState<Upload>({
    file,
    kind: guess,
    profile: {},
    answers: {},
    skipInvalid: false,
  });
  const change = (changes: Partial<Upload>): void => setUpload({ ...upload, ...changes });
  const trial = useTrial(upload);
  const kind = kinds.find((one) => one.kind === upload.kind);
  const store = useChange(
    (kind: KindName) => sendUpload(upload, { kind }),
    ({ id }) => id !== null && navigate(viewOf.import(id)),
  );
  const { refusal, errorCount = 0, rows, preview } = trial.data ?? {};
  const storable = kind && trial.current && trial.isSuccess && !refusal;

  return (
    <>
      <Card
        title={file.name}
        about={kind?.description ?? "Say what kind of records the file holds."}
      >
        <ReadingOptions {...{ upload, kinds, preview }} onChange={change} />
        {kind && <Loaded query={trial}>{(found) => <Verdict trial={found} />}</Loaded>}
        <Questions
          key={upload.kind}
          trial={trial.data}
          answers={upload.answers}
          onChange={(answers) => change({ answers })}
        />
        {(upload.skipInvalid || (errorCount > 0 && Boolean(rows?.accepted))) && (
          <Check
            label="Set aside the samples that have faults, and import the rest"
            value={upload.skipInvalid}
            onChange={(skipInvalid) => change({ skipInvalid })}
          />
        )}
        <ResendOptions
          trial={trial.data}
          value={upload.resend}
          onChange={(resend) => change({ resend })}
        />
        <Failed error={store.error} />
        <div className="actions">
          <button
            type="button"
            className="primary"
            disabled={!storable || store.isPending}
            onClick={() => kind && store.mutate(kind.kind)}
          >
            {store.isPending
              ? "Importing…"
              : storable
                ? `Import ${plural(rows?.accepted ?? 0, "row")}`
                : "Import"}
          </button>
          <button type="button" onClick={onCancel}>
            Choose another file
          </button>
          {kind && !trial.current && <small>Reading…</small>}
        </div>
      </Card>
      {kind && trial.data && (
        <>
          <RowCounts report={trial.data} />
          <Findings report={trial.data} />
        </>
      )}
      {kind && preview && (
        <>
          <ColumnMapping
            kind={kind}
            preview={preview}
            profile={upload.profile}
            onChange={(profile) => change({ profile })}
          />
          {preview.rows.length > 0 && <StoredRows rows={preview.rows} />}
        </>
      )}
    </>
  );
}

function Verdict({ trial }: { trial: Trial }): ReactNode {
  const { refusal, errors = [], errorCount = 0, changes } = trial;
  if (refusal && errors.length > 0 && errors.every(({ questions }) => questions)) {
    return <Notice tone="warning">The file leaves something open. Please answer below.</Notice>;
  }
  if (refusal) {
    return (
      <Notice tone="error">
        {errorCount > 0
          ? `The file has ${plural(errorCount, "fault")}, listed below. Correct how its columns are read, or mend the file and drop it in again.`
          : refusal}
      </Notice>
    );
  }
  return changes?.replaced ? (
    <Notice tone="warning">
      It will replace {plural(changes.replaced, "stored record")}. An import can be undone.
    </Notice>
  ) : (
    <Notice tone="good">The file can be imported. Nothing has been stored yet.</Notice>
  );
}

function StoredRows({ rows }: { rows: Record<string, unknown>[] }): ReactNode {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  return (
    <Table<Record<string, unknown>>
      title="The first rows, as they would be stored"
      rows={rows}
      first={5}
      columns={headers.map((header) => ({
        header,
        value: (row) => String(row[header] ?? ""),
        cell: (row) => <span className="unbroken">{String(row[header] ?? "")}</span>,
      }))}
    />
  );
}
