import { GEARS, type GearName, METRIC_NAMES, METRICS } from "@yearclass/domain";
import type { ReactNode } from "react";
import { useMeasure } from "../text/preferences.ts";
import { Check, NumberField, type Option, optionsOf, Select, TextField } from "../ui/fields.tsx";
import type { Editing } from "./editing.ts";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

type Bounds = { min?: number; max?: number };

/** Which fish of a catch an index counts. */
export function CatchFields({ value, onChange }: Editing<GearName>): ReactNode {
  const length = useMeasure("mm");
  const bound = (range: "ages" | "lengthsMm", end: keyof Bounds) => ({
    min: 0,
    value: value[range]?.[end],
    onChange(next: number | undefined): void {
      const bounds: Bounds = { ...value[range], [end]: next };
      const unbounded = bounds.min === undefined && bounds.max === undefined;
      onChange({ ...value, [range]: unbounded ? undefined : bounds });
    },
  });

  return (
    <>
      <MonthFields value={value} onChange={onChange} />
      <div className="fields">
        <NumberField label="Youngest age" step={1} {...bound("ages", "min")} />
        <NumberField label="Oldest age" step={1} {...bound("ages", "max")} />
        <NumberField label="Shortest" measure={length} {...bound("lengthsMm", "min")} />
        <NumberField label="Longest" measure={length} {...bound("lengthsMm", "max")} />
        <Select
          label="Measure"
          value={value.measure ?? "number"}
          options={optionsOf({
            number: "Number of fish",
            weight: "Weight",
            presence: "Share of samples with a catch",
          })}
          onChange={(measure) => onChange({ ...value, measure })}
        />
      </div>
      <details>
        <summary>Standard numbers, design, origin and kind of mean</summary>
        <div className="fields">
          <Select
            label="A standard number, in place of the catch"
            value={value.metric ?? ""}
            options={[
              ["", "None"],
              ...METRIC_NAMES.map((name) => [name, METRICS[name].label] as const),
            ]}
            onChange={(metric) => onChange({ ...value, metric: metric || undefined })}
          />
          <TextField
            label="Only this design"
            hint="Such as mini-fyke or night."
            value={value.design ?? ""}
            onChange={(design) => onChange({ ...value, design: design || undefined })}
          />
          <Select
            label="Origin"
            value={value.origin ?? ""}
            options={optionsOf({ "": "All fish", wild: "Wild", hatchery: "Hatchery" })}
            onChange={(origin) => onChange({ ...value, origin: origin || undefined })}
          />
          <Select
            label="Mean"
            value={value.mean ?? "arithmetic"}
            options={optionsOf({
              arithmetic: "Arithmetic",
              geometric: "Geometric",
              "delta-lognormal": "Delta-lognormal",
              stratified: "Stratified",
            })}
            onChange={(mean) => onChange({ ...value, mean })}
          />
          <Select
            label="Several passes"
            value={value.passes ?? "first"}
            options={optionsOf({ first: "The first pass", removal: "A removal estimate" })}
            onChange={(passes) => onChange({ ...value, passes })}
          />
        </div>
      </details>
    </>
  );
}

/** The choice of effort, for a gear that has more than one. */
export function EffortField({ value, onChange }: Editing<GearName>): ReactNode {
  const { efforts } = GEARS[value.source];
  if (efforts.length === 1) return null;
  // A distance is shown in the reader's own unit, so its option names none.
  const options = efforts.map(
    ({ per, quantity }): Option<string> => [per, `Per ${quantity === "distance" ? quantity : per}`],
  );
  return (
    <Select
      label="Effort"
      value={value.per ?? efforts[0].per}
      options={options}
      onChange={(per) => onChange({ ...value, per } as typeof value)}
    />
  );
}

export function MonthFields({ value, onChange }: Editing<GearName | "larval-tows">): ReactNode {
  const chosen = value.months ?? [];
  function toggle(month: number, on: boolean): void {
    const months = on
      ? [...chosen, month].sort((a, b) => a - b)
      : chosen.filter((one) => one !== month);
    onChange({ ...value, months: months.length > 0 ? months : undefined });
  }
  return (
    <fieldset>
      <legend>Months (all, if none is ticked)</legend>
      <div className="actions">
        {MONTHS.map((name, at) => (
          <Check
            key={name}
            label={name}
            value={chosen.includes(at + 1)}
            onChange={(on) => toggle(at + 1, on)}
          />
        ))}
      </div>
    </fieldset>
  );
}
