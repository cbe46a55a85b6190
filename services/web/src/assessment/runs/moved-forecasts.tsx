import type { Run, RunChanges } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { percent } from "../../text/format.ts";
import { useMeasure } from "../../text/preferences.ts";
import { Chance } from "../../ui/chance.tsx";
import { Empty } from "../../ui/notice.tsx";
import { measured, numeric, Table } from "../../ui/table.tsx";
import { WaterbodyLink } from "../../waterbody/waterbody-link.tsx";

interface Props {
  run: Run;
  moves: RunChanges["forecasts"];
  title?: string;
  about?: ReactNode;
}

export function MovedForecasts({
  run,
  moves,
  title = "Forecasts that moved most",
  about,
}: Props): ReactNode {
  const recruits = useMeasure(run.units.recruits);
  return (
    <Table<RunChanges["forecasts"][number]>
      {...{ title, about }}
      rows={moves}
      first={6}
      empty={<Empty title="No earlier forecast moved" />}
      columns={[
        {
          header: "Waterbody",
          value: ({ after }) => after.waterbody,
          cell: ({ after }) => (
            <WaterbodyLink waterbody={after.waterbody} assessment={run.assessment} />
          ),
        },
        { header: "Year class", value: ({ after }) => after.yearClass },
        measured("Median before", recruits, ({ before }) => before.median, { minor: true }),
        measured("Median after", recruits, ({ after }) => after.median, { minor: true }),
        numeric("Chance weak before", ({ before }) => before.pWeak, percent),
        {
          header: "Chance weak after",
          numeric: true,
          value: ({ after }) => after.pWeak,
          cell: ({ after }) => <Chance value={after.pWeak} />,
        },
      ]}
    />
  );
}
