import type { RunFit } from "@yearclass/contracts";
import type { StockRecruitModel } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { count, fixed, percent } from "../../text/format.ts";
import type { Column } from "../../ui/grid.tsx";
import { Badge } from "../../ui/notice.tsx";
import { numeric, Table } from "../../ui/table.tsx";
import { modelName } from "../with-fit.tsx";

const COLUMNS: Column<StockRecruitModel>[] = [
  {
    header: "Model",
    value: modelName,
    cell: (model) => (
      <>
        {modelName(model)} {!model.identified && <Badge tone="warning">Not identified</Badge>}{" "}
        {!model.admissible && <Badge tone="warning">Not admissible</Badge>}
      </>
    ),
  },
  numeric("Parameters", ({ k }) => k, count, { minor: true }),
  numeric(
    "R²",
    ({ rSquared }) => rSquared,
    (value) => fixed(value, 2),
    { minor: true },
  ),
  numeric(
    "AICc",
    ({ aicc }) => aicc,
    (value) => fixed(value, 1),
    { term: "AICc", minor: true },
  ),
  numeric(
    "ΔAICc",
    ({ deltaAicc }) => deltaAicc,
    (value) => fixed(value, 1),
  ),
  {
    ...numeric("Weight", ({ weight }) => weight, percent, { term: "Weight" }),
    cell: ({ weight }) => (
      <span className="chance">
        <span className="track">
          <span style={{ width: `${weight * 100}%` }} />
        </span>
        <b>{percent(weight)}</b>
      </span>
    ),
  },
];

/** Models on different rows cannot be compared, so each set of rows has its own ranking. */
export function ModelRanking({
  fit: { models, pairs, completePairs },
}: {
  fit: RunFit;
}): ReactNode {
  const complete = models.filter(({ rows }) => rows === "complete");
  return (
    <>
      <Table
        title="Model ranking"
        about={`On all ${count(pairs)} pairs, best first.`}
        rows={models.filter(({ rows }) => rows === "all")}
        columns={COLUMNS}
        first={8}
      />
      {complete.length > 0 && (
        <Table
          title="Model ranking with covariates"
          about={`On the ${count(completePairs)} pairs that have every covariate.`}
          rows={complete}
          columns={COLUMNS}
          first={8}
        />
      )}
    </>
  );
}
