import type { Run, RunFit, YearClass } from "@yearclass/contracts";
import { type ReactNode, useState } from "react";
import { useComputed } from "../../api/hooks.ts";
import { number } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import { Slider } from "../../ui/fields.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Card } from "../../ui/page.tsx";
import { useStock } from "../../waterbody/stock.ts";
import { Comparison } from "./comparison.tsx";

const ROUTE = "POST /v1/assessments/{id}/predictions";
const STEPS = 100;

interface Props {
  run: Run;
  fit: RunFit;
  waterbody: string;
  choice: ReactNode;
}

/** The covariates that vary by year here, over the region's range where the curves give one. */
function covariateRanges({ covariateEffects }: RunFit, rows: YearClass[]) {
  return [...new Set(rows.flatMap(({ covariates }) => Object.keys(covariates)))].flatMap(
    (covariate) => {
      const own = rows.flatMap(({ covariates }) => covariates[covariate] ?? []);
      const grid = covariateEffects.find((effect) => effect.covariate === covariate)?.grid ?? [];
      const all = [...own, ...grid.map(({ value }) => value)];
      return new Set(own).size > 1
        ? [{ covariate, min: Math.min(...all), max: Math.max(...all) }]
        : [];
    },
  );
}

export function WhatIf({ run, fit, waterbody, choice }: Props): ReactNode {
  const { spawnersRange } = fit;
  const ranges = covariateRanges(fit, useStock(run.assessment, waterbody).data?.rows ?? []);
  const [spawners, setSpawners] = useState<number>();
  const [covariates, setCovariates] = useState<Record<string, number>>({});
  const adults = useMeasure(run.units.spawners);
  const params = { id: run.assessment };
  const issued = useComputed(ROUTE, params, { waterbody });
  // A covariate that was set for another waterbody has no slider here, and must not count.
  const set = Object.entries(covariates).filter(([name]) =>
    ranges.some((one) => one.covariate === name),
  );
  const varied = useComputed(ROUTE, params, {
    waterbody,
    spawners,
    covariates: Object.fromEntries(set),
  });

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
        {ranges.map(({ covariate, min, max }) => (
          <Lever
            key={covariate}
            label={covariate}
            {...{ min, max }}
            value={covariates[covariate]}
            text={number}
            onChange={(value) => setCovariates({ ...covariates, [covariate]: value })}
          />
        ))}
        {!spawnersRange && ranges.length === 0 && (
          <small>There is nothing to vary until the assessment has spawners or covariates.</small>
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
