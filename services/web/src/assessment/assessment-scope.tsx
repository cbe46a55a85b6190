import type { Assessment, Run } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { useList } from "../api/hooks.ts";
import { FirstSteps } from "../overview/first-steps.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { AssessmentChoice, useChosen } from "./choice.tsx";
import { WithRun } from "./with-run.tsx";

export interface Scope {
  assessment: Assessment;
  run: Run;
}

interface Props {
  title(assessment: Assessment): string;
  lead(assessment: Assessment): ReactNode;
  children(scope: Scope): ReactNode;
}

/** A page about one assessment, which the reader chooses. With none, it shows how to make one. */
export function AssessmentScope({ title, lead, children }: Props): ReactNode {
  const query = useList("/v1/assessments", {});
  const assessment = useChosen(query.data ?? []);
  return (
    <Loaded query={query}>
      {(assessments) =>
        assessment ? (
          <Page
            title={title(assessment)}
            lead={lead(assessment)}
            actions={<AssessmentChoice assessments={assessments} chosen={assessment} />}
          >
            <WithRun assessment={assessment}>{(run) => children({ assessment, run })}</WithRun>
          </Page>
        ) : (
          <FirstSteps />
        )
      }
    </Loaded>
  );
}
