import type { Run, RunFit } from "@yearclass/contracts";
import { type ReactNode, useState } from "react";
import { useComputed } from "../../api/hooks.ts";
import { number } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import { Slider } from "../../ui/fields.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Card } from "../../ui/page.tsx";
import { Comparison } from "./comparison.tsx";

const ROUTE = "POST /v1/assessments/{id}/predictions";
const STEPS = 100;

interface Props {
  run: Run;
  spawnersRange: RunFit["spawnersRange"];
  effects: RunFit["covariateEffects"];
  waterbody: string;
  choice: ReactNode;
}

export function WhatIf({ run, spawnersRange, effects, waterbody, choice }: Props): ReactNode {
  const [spawners, setSpawners] = useState<number>();
  const [covariates, setCovariates] = useState<Record<string, number>>({});
  const adults = useMeasure(run.units.spawners);
  const params = { id: run.assessment };
  const issued = useComputed(ROUTE, params, { waterbody });
  const varied = useComputed(ROUTE, params, { waterbody, spawners, covariates });

  function reset(): void {
    setSpawners(undefined);
    setCovariates({});
  }

  return (
    <div className="columns narrow-first">
      <Card
        title="Suppose that…"
        about="A slider that has not been moved keeps what the forecast knows."
      >
        {choice}
        {spawnersRange && (
          <Lever
            label={`Spawners (${adults.unit})`}
            {...spawnersRange}
            value={spawners}
            text={adults.text}
            onChange={setSpawners}
          />
        )}
        {effects.map(({ covariate, grid }) => (
          <Lever
            key={covariate}
            label={covariate}
            min={grid[0]?.value ?? 0}
            max={grid.at(-1)?.value ?? 1}
            value={covariates[covariate]}
            text={number}
            onChange={(value) => setCovariates({ ...covariates, [covariate]: value })}
          />
        ))}
        {!spawnersRange && (
          <small>There is nothing to vary until spawners have been surveyed.</small>
        )}
        <div className="actions">
          <button type="button" onClick={reset}>
            Reset
          </button>
        </div>
      </Card>
      <Loaded query={varied}>
        {(after) => <Comparison run={run} before={issued.data ?? after} after={after} />}
      </Loaded>
    </div>
  );
}

interface LeverProps {
  label: string;
  min: number;
  max: number;
  value: number | undefined;
  text(value: number): string;
  onChange(value: number): void;
}

/** A slider over the range that was observed. */
function Lever({ label, min, max, value, text, onChange }: LeverProps): ReactNode {
  const step = (max - min) / STEPS || 1;
  return (
    <Slider
      label={label}
      max={STEPS}
      value={value === undefined ? STEPS / 2 : Math.round((value - min) / step)}
      shown={value === undefined ? "Not set" : text(value)}
      onChange={(position) => onChange(Math.min(max, min + position * step))}
    />
  );
}
