import type { OutlookSummary } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useRead } from "../api/hooks.ts";
import { AssessmentScope, type Scope } from "../assessment/assessment-scope.tsx";
import { titleOf } from "../assessment/choice.tsx";
import { viewOf } from "../shell/location.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";
import { Columns } from "../ui/page.tsx";
import { Attention } from "./attention.tsx";
import { ComingYearClass } from "./coming-year-class.tsx";
import { Headlines } from "./headlines.tsx";
import { OutlookMap } from "./outlook-map.tsx";
import { OutlookTable } from "./outlook-table.tsx";
import { YearEffects } from "./year-effects.tsx";

export default function OverviewPage(): ReactNode {
  return (
    <AssessmentScope
      title={titleOf}
      lead={({ id, species }) => (
        <>
          The outlook for {species}, from <Link href={viewOf.assessment(id)}>the latest fit</Link>.
        </>
      )}
    >
      {(scope) => <Overview {...scope} />}
    </AssessmentScope>
  );
}

function Overview({ assessment, run }: Scope): ReactNode {
  const { id } = assessment;
  const summary = useRead("/v1/assessments/{id}/outlook-summary", { id });
  return (
    <>
      {run.missing && (
        <Notice tone="warning">
          <p>There are no forecasts yet. {run.missing}</p>
          <p>
            <Link href="/imports">Import more years</Link>, or{" "}
            <Link href={viewOf.assessment(id, "edit")}>check the assessment's definition</Link>.
          </p>
        </Notice>
      )}
      <Loaded query={summary}>
        {(found) => (
          <>
            <Region {...{ assessment, run }} summary={found} />
            <OutlookTable run={run} />
          </>
        )}
      </Loaded>
    </>
  );
}

function Region({ assessment, run, summary }: Scope & { summary: OutlookSummary }): ReactNode {
  if (summary.yearClass === null) return null;
  const coming = <ComingYearClass run={run} summary={summary} />;
  const hasMap = summary.places.length > 0;
  return (
    <>
      <Headlines run={run} summary={summary} />
      <Columns>
        {hasMap ? <OutlookMap assessment={assessment.id} summary={summary} /> : coming}
        <Attention assessment={assessment.id} summary={summary} shown={hasMap ? 4 : 3} />
      </Columns>
      <Columns>
        {hasMap && coming}
        <YearEffects assessment={assessment.id} />
      </Columns>
    </>
  );
}
