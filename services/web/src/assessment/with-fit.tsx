import type { RunFit } from "@yearclass/contracts";
import type { StockRecruitModel } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { type Pending, useRead } from "../api/hooks.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Card } from "../ui/page.tsx";

export const CURVES: Record<StockRecruitModel["curve"], string> = {
  constant: "Constant",
  proportional: "Proportional",
  cushing: "Cushing",
  ricker: "Ricker",
  "beverton-holt": "Beverton-Holt",
  shepherd: "Shepherd",
  "saila-lorda": "Saila-Lorda",
};

export function modelName({ curve, covariates }: { curve: string; covariates: string[] }): string {
  const title = new Map(Object.entries(CURVES)).get(curve) ?? curve;
  return [title, ...covariates].join(" + ");
}

const MOST_POINTS_DRAWN = 2000;

export const useFit = (id: string): Pending<RunFit> =>
  useRead("/v1/assessments/{id}/fit", { id, maxPoints: MOST_POINTS_DRAWN });

interface Props {
  assessment: string;
  children(fit: RunFit): ReactNode;
}

/** The stock-recruit fit, or why there is none. */
export function WithFit({ assessment, children }: Props): ReactNode {
  return (
    <Loaded query={useFit(assessment)}>
      {(fit) =>
        fit.models.length > 0 ? (
          children(fit)
        ) : (
          <Card title="Stock-recruit curves">
            <Empty title="No curve can be fitted">
              {fit.problem?.reason} {fit.pairing.notes.join(" ")} Forecasts do not need one.{" "}
              <Link href="/imports">Import surveys of adults</Link> to add it.
            </Empty>
          </Card>
        )
      }
    </Loaded>
  );
}
