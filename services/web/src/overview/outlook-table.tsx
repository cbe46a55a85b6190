import type { Outlook, Run } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Sparkline } from "../charts/sparkline.tsx";
import { useMeasure } from "../text/preferences.ts";
import { Chance } from "../ui/chance.tsx";
import type { Column } from "../ui/grid.tsx";
import { Badge } from "../ui/notice.tsx";
import { measured } from "../ui/table.tsx";
import { intervalText } from "../waterbody/forecast-table.tsx";
import { OutlookList } from "./outlook-list.tsx";
import { surveyedYearClasses } from "./surveyed-year-classes.ts";

export function OutlookTable({ run }: { run: Run }): ReactNode {
  const recruits = useMeasure(run.units.recruits);
  const columns: Column<Outlook>[] = [
    {
      header: "Past and coming year classes",
      unit: "dashed: the weak level",
      minor: true,
      cell: (outlook) => <Sparkline outlook={outlook} weakBelow={run.weakBelow ?? 0} />,
    },
    {
      header: "Latest survey",
      unit: recruits.unit,
      numeric: true,
      minor: true,
      cell(outlook) {
        const latest = surveyedYearClasses(outlook).at(-1);
        return (
          <>
            {recruits.text(latest?.recruits)}
            <small>
              {latest?.yearClass}
              {latest?.isStocked && ", stocked"}
            </small>
          </>
        );
      },
    },
    measured("Forecast", recruits, ({ forecast }) => forecast?.median, { sort: "median" }),
    {
      header: "80% interval",
      unit: recruits.unit,
      term: "80% interval",
      numeric: true,
      minor: true,
      cell: ({ forecast }) =>
        forecast ? intervalText(forecast.lower, forecast.upper, recruits) : "–",
    },
    {
      header: "Chance weak",
      sort: "pWeak",
      numeric: true,
      cell: ({ forecast }) => <Chance value={forecast?.pWeak} />,
    },
    {
      header: "Alerts",
      sort: "alerts",
      numeric: true,
      cell: ({ alerts }) => (alerts > 0 ? <Badge tone="warning">{alerts}</Badge> : "–"),
    },
  ];
  return (
    <OutlookList
      title="Waterbodies"
      assessment={run.assessment}
      firstSort="pWeak"
      columns={columns}
    />
  );
}
