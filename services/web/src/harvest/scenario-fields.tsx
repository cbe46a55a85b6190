import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { PlanInput } from "../api/routes.ts";
import { useMeasure } from "../text/preferences.ts";
import { NumberField, TextField } from "../ui/fields.tsx";

export type Scenario = NonNullable<PlanInput["scenarios"]>[number];

interface Props {
  position: number;
  value: Scenario;
  onChange(value: Scenario): void;
  onRemove?(): void;
}

export function ScenarioFields({ position, value, onChange, onRemove }: Props): ReactNode {
  const { shown, stored, unit } = useMeasure("mm");
  // Half a slot is no rule yet, so it waits here for its other end.
  const [half, setHalf] = useState<{ fromMm?: number; toMm?: number }>({});
  const slot = value.protectedSlot ?? half;

  const length = (mm: number | null | undefined, set: (mm: number | undefined) => void) => ({
    min: 0,
    value: mm ? shown(mm) : undefined,
    onChange: (typed: number | undefined) => set(typed ? stored(typed) : undefined),
  });
  function setSlot(changes: typeof half): void {
    const { fromMm, toMm } = { ...slot, ...changes };
    const whole = fromMm && toMm && fromMm < toMm ? { fromMm, toMm } : undefined;
    setHalf(whole ? {} : { fromMm, toMm });
    onChange({ ...value, protectedSlot: whole });
  }

  return (
    <fieldset className="field-row scenario" aria-label={`Scenario ${position}`}>
      <TextField
        label="Scenario"
        maxLength={100}
        hint={!value.name.trim() && "Give it a name."}
        value={value.name}
        onChange={(name) => onChange({ ...value, name })}
      />
      <NumberField
        label="Exploitation (%)"
        {...{ min: 0, max: 95 }}
        value={value.exploitation && value.exploitation * 100}
        onChange={(typed) => onChange({ ...value, exploitation: typed && typed / 100 })}
      />
      <NumberField
        label={`Minimum (${unit})`}
        {...length(value.minLengthMm, (minLengthMm) => onChange({ ...value, minLengthMm }))}
      />
      <NumberField
        label={`Protect from (${unit})`}
        {...length(slot.fromMm, (fromMm) => setSlot({ fromMm }))}
      />
      <NumberField
        label={`Protect to (${unit})`}
        {...length(slot.toMm, (toMm) => setSlot({ toMm }))}
      />
      <NumberField
        label="Bag limit"
        min={0}
        step={1}
        value={value.bagLimit ?? undefined}
        onChange={(bagLimit) => onChange({ ...value, bagLimit })}
      />
      <button
        type="button"
        aria-label={`Remove scenario ${position}`}
        disabled={!onRemove}
        onClick={onRemove}
      >
        <X size={15} />
      </button>
    </fieldset>
  );
}
