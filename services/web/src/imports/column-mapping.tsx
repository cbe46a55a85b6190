import type { KindDescription, Preview, Profile } from "@yearclass/records";
import type { ReactNode } from "react";
import { asOptions, type Option, Select, TextField } from "../ui/fields.tsx";
import { type Column, Grid } from "../ui/grid.tsx";
import { Card } from "../ui/page.tsx";
import {
  type ColumnName,
  editable,
  type Origin,
  sourceOf,
  withOrigin,
  withUnit,
} from "./mapping.ts";
import { SaveProfile } from "./save-profile.tsx";

const UNITS = [
  ["mm", "cm", "in"],
  ["km", "m", "mi", "ft"],
  ["g", "kg", "oz", "lb"],
  ["ha", "km2", "ac"],
  ["m3", "ft3"],
  ["s", "min", "h", "nights"],
];

const FORMAT_NAMES: Record<string, string> = {
  text: "text",
  dbase: "a dBase file",
  access: "an Access database",
};

/** Choices that are not one header. The prefix keeps them apart from any that a file may have. */
const [NOWHERE, CONSTANT, COMBINED, HEADER] = ["nowhere", "constant", "combined", "header:"];

type Wanted = KindDescription["columns"][number];

interface Props {
  kind: KindDescription;
  preview: Preview;
  profile: Profile;
  onChange(profile: Profile): void;
}

export function ColumnMapping({ kind, preview, profile, onChange }: Props): ReactNode {
  const { headers, sourceRows, ignored, layout } = preview;
  const now = editable(profile, preview);
  const readOf = ({ name }: Wanted) => preview.columns.find((one) => one.name === name);
  const choices = [...new Set(headers)]
    .filter(Boolean)
    .map((header): Option => [HEADER + header, header]);

  function origin(wanted: Wanted): ReactNode {
    const name = wanted.name as ColumnName;
    const set = (next: Origin): void => onChange(withOrigin(now, name, next));
    const [own, constant] = [profile.columns?.[name], now.constants?.[name]];
    const from =
      own === null
        ? []
        : typeof own === "string" && headers.includes(own)
          ? [own]
          : (readOf(wanted)?.from ?? []);
    const value =
      constant !== undefined
        ? CONSTANT
        : from.length > 1
          ? COMBINED
          : from[0]
            ? HEADER + from[0]
            : NOWHERE;
    const combined: Option[] = from.length > 1 ? [[COMBINED, from.join(" + ")]] : [];
    return (
      <div className="origin">
        <Select
          bare
          label={`Column for ${name}`}
          value={value}
          options={[
            [NOWHERE, "Not in the file"],
            [CONSTANT, "The same for every row…"],
            ...combined,
            ...choices,
          ]}
          onChange={(next) =>
            set(
              next === NOWHERE
                ? null
                : next === CONSTANT
                  ? { constant: "" }
                  : { header: next.slice(HEADER.length) },
            )
          }
        />
        {constant !== undefined && (
          <TextField
            bare
            label={`Value of ${name}`}
            value={String(constant)}
            onChange={(text) => set({ constant: text })}
          />
        )}
      </div>
    );
  }

  function unit(wanted: Wanted): ReactNode {
    const name = wanted.name as ColumnName;
    const taken = readOf(wanted)?.unit;
    const alike = UNITS.find((units) => taken && units.includes(taken));
    if (!taken || !alike) return taken;
    return (
      <Select
        bare
        label={`Unit of ${name}`}
        value={sourceOf(now, name).unit ?? taken}
        options={asOptions(alike)}
        onChange={(next) => onChange(withUnit(now, name, next))}
      />
    );
  }

  const columns: Column<Wanted>[] = [
    {
      header: "Yearclass needs",
      cell: ({ name, required, description }) => (
        <>
          <b className="breakable">{name}</b> {required && "(required)"}
          <small className="minor">{description}</small>
        </>
      ),
    },
    { header: "Read from", cell: origin },
    { header: "In units of", cell: unit },
    {
      header: "First values",
      minor: true,
      value(wanted) {
        const positions = (readOf(wanted)?.from ?? []).map((header) => headers.indexOf(header));
        const values = sourceRows.map((row) =>
          positions
            .map((at) => row[at])
            .join(" ")
            .trim(),
        );
        return [...new Set(values)].filter(Boolean).slice(0, 3).join(", ");
      },
    },
  ];

  const format = [
    FORMAT_NAMES[layout.format] ?? `a ${layout.format} file`,
    layout.encoding,
    layout.sheet && `sheet ${layout.sheet}`,
  ];
  return (
    <Card
      title="How the columns were read"
      about={`Read as ${format.filter(Boolean).join(", ")}, with headers in row ${layout.headerRow}. ${ignored.length > 0 ? `Not used: ${ignored.join(", ")}.` : ""}`}
    >
      <Grid label="Column mapping" columns={columns} rows={kind.columns} />
      <SaveProfile profile={now} />
    </Card>
  );
}
