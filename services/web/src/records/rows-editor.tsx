import { KINDS, type KindName } from "@yearclass/domain";
import { type ReactNode, useState } from "react";
import { count } from "../text/format.ts";
import { useUnitSystem } from "../text/preferences.ts";
import { Check } from "../ui/fields.tsx";
import { type Column, Grid } from "../ui/grid.tsx";
import { columnLabel, type Value, ValueField } from "./value-field.tsx";

export interface EditedRow {
  /** Its number, from 1. */
  id: number;
  values: Record<string, Value>;
  isVoid?: boolean;
}

const ROWS_SHOWN = 50;

interface Props {
  kind: KindName;
  rows: EditedRow[];
  onChange(rows: EditedRow[]): void;
}

/** A record's rows, such as a net's fish, each of which can be changed or voided. */
export function RowsEditor({ kind, rows, onChange }: Props): ReactNode {
  const system = useUnitSystem();
  const [shown, setShown] = useState(ROWS_SHOWN);
  const all = KINDS[kind].columns.filter(({ level }) => level === "row");
  const [used] = useState(() =>
    all.filter(({ field, required }) => required || rows.some(({ values }) => field in values)),
  );
  const [showsAll, setShowsAll] = useState(rows.length === 0);
  const change = (id: number, changes: Partial<EditedRow>): void =>
    onChange(rows.map((row) => (row.id === id ? { ...row, ...changes } : row)));

  const columns: Column<EditedRow>[] = [
    { header: "Row", value: ({ id }) => id },
    ...(showsAll ? all : used).map(
      (column): Column<EditedRow> => ({
        header: columnLabel(column, system),
        cell: ({ id, values }) => (
          <ValueField
            column={column}
            row={id}
            value={values[column.field]}
            onChange={(value) => change(id, { values: { ...values, [column.field]: value } })}
          />
        ),
      }),
    ),
    {
      header: "Void",
      cell: ({ id, isVoid = false }) => (
        <Check
          bare
          label={`Void row ${id}`}
          value={isVoid}
          onChange={(next) => change(id, { isVoid: next })}
        />
      ),
    },
  ];

  function addRow(): void {
    onChange([...rows, { id: rows.length + 1, values: {} }]);
    setShown(rows.length + 1);
  }
  return (
    <div className="stack rows-editor">
      {rows.length > 0 && (
        <Grid label="The record's rows" columns={columns} rows={rows.slice(0, shown)} />
      )}
      <div className="actions">
        {rows.length > shown && (
          <button type="button" onClick={() => setShown(rows.length)}>
            Show all {count(rows.length)} rows
          </button>
        )}
        <button type="button" onClick={addRow}>
          Add a row
        </button>
        {used.length < all.length && (
          <Check label="Show every column" value={showsAll} onChange={setShowsAll} />
        )}
      </div>
    </div>
  );
}
