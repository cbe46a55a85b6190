import type { OutlookSummary, Run } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { useRead } from "../api/hooks.ts";
import { count, date, percent } from "../text/format.ts";
import { Stat, Stats } from "../ui/stats.tsx";
import { Term } from "../ui/term.tsx";
import { totalOf } from "./attention.tsx";

export function Headlines({ run, summary }: { run: Run; summary: OutlookSummary }): ReactNode {
  const skill = useRead("/v1/assessments/{id}/skill", { id: run.assessment }).data;
  const { yearClass, waterbodies, expectedWeak, alerts } = summary;
  return (
    <Stats>
      <Stat label={<Term name="Year class">Coming year class</Term>} value={yearClass}>
        Forecast on {date(run.createdAt)}
      </Stat>
      {waterbodies === 1 ? (
        <Stat label={<Term name="Chance weak">Chance weak</Term>} value={percent(expectedWeak)} />
      ) : (
        <Stat
          label="Expected to be weak"
          value={count(expectedWeak)}
          unit={`of ${count(waterbodies)}`}
        >
          waterbodies, or {percent(expectedWeak / waterbodies)}
        </Stat>
      )}
      <Stat label="Open alerts" value={count(totalOf(alerts))}>
        {count(totalOf(alerts.filter(({ severity }) => severity === "critical")))} critical
      </Stat>
      <Stat
        label={<Term name="Hindcast">Track record</Term>}
        value={skill?.estimable ? percent(skill.coverage80) : "–"}
      >
        {skill?.estimable === false
          ? "Too few years to test the forecasts"
          : "of surveys fell in the 80% interval"}
      </Stat>
    </Stats>
  );
}
