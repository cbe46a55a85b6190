import type { RunFit } from "@yearclass/contracts";
import type { ModelDetails, StockRecruitModel } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { percent, pValue, span } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import type { Measure } from "../../text/units.ts";
import { Empty, Notice } from "../../ui/notice.tsx";
import { Card } from "../../ui/page.tsx";
import { Facts } from "../../ui/stats.tsx";
import { numeric, Table } from "../../ui/table.tsx";

const SYMBOLS = new Map([
  ["lnAlpha", "ln α"],
  ["beta", "β"],
  ["gamma", "γ"],
]);

export const parameterName = (name: string): string => SYMBOLS.get(name) ?? name;

interface Props {
  model: StockRecruitModel;
  bootstrap: ModelDetails["bootstrap"];
  confidence: number;
}

export function Parameters({ model, bootstrap, confidence }: Props): ReactNode {
  const resampled = ({ name }: { name: string }): string => {
    const found = bootstrap.estimable
      ? bootstrap.parameters.find((one) => one.name === name)
      : undefined;
    const interval = found?.bca ?? found?.percentile;
    return interval ? span(interval.lower, interval.upper) : "–";
  };
  return (
    <Table<StockRecruitModel["estimates"][number]>
      title="Parameters"
      about={`${model.equation}, in metric units. Low and high bound the ${percent(confidence)} interval.`}
      rows={model.estimates}
      columns={[
        { header: "Parameter", value: ({ name }) => name, cell: ({ name }) => parameterName(name) },
        numeric("Estimate", ({ estimate }) => estimate),
        numeric("Low", ({ lower }) => lower),
        numeric("High", ({ upper }) => upper),
        { header: "Bootstrap", numeric: true, minor: true, value: resampled },
        numeric("p", ({ p }) => p, pValue, { minor: true }),
      ]}
    >
      {model.notIdentifiedBecause && (
        <Notice tone="warning">
          The data cannot pin this curve down: {model.notIdentifiedBecause}.
        </Notice>
      )}
    </Table>
  );
}

type Estimate = { estimate: number; lower: number | null; upper: number | null };

function withInterval({ estimate, lower, upper }: Estimate, { text, unit }: Measure): ReactNode {
  return (
    <>
      {text(estimate)} {unit}
      <br />
      {lower !== null && (
        <small>
          {text(lower)} to {upper === null ? "no limit" : text(upper)}
        </small>
      )}
    </>
  );
}

export function ReferencePoints({
  points,
  units,
}: {
  points: RunFit["referencePoints"];
  units: RunFit["units"];
}): ReactNode {
  const [spawners, recruits] = [useMeasure(units.spawners), useMeasure(units.recruits)];
  if (!points.estimable) {
    return (
      <Card title="Reference points">
        <Empty title="This curve gives none">{points.reason}</Empty>
      </Card>
    );
  }
  return (
    <Card
      title="Reference points"
      about={
        !points.peakObserved &&
        "The curve's top lies beyond the spawners that were observed, so these are extrapolated."
      }
    >
      <Facts
        facts={[
          ["Most recruits", withInterval(points.maxRecruits, recruits)],
          [
            "Spawners that give them",
            points.spawnersAtMax
              ? withInterval(points.spawnersAtMax, spawners)
              : "The curve has no peak",
          ],
          ["Spawners that give half as many", withInterval(points.spawnersAtHalfMax, spawners)],
        ]}
      />
    </Card>
  );
}
