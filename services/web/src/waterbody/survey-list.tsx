import type { SurveyListing } from "@yearclass/surveys";
import { type ReactNode, useState } from "react";
import { useList } from "../api/hooks.ts";
import { RecordsDialog, useRecords } from "../records/records-dialog.tsx";
import { count, words } from "../text/format.ts";
import type { Column } from "../ui/grid.tsx";
import { Empty } from "../ui/notice.tsx";
import { numeric, Table } from "../ui/table.tsx";

const datesOf = ({ from, to }: SurveyListing): string => (from === to ? from : `${from} to ${to}`);
const identityOf = (survey: SurveyListing): string =>
  JSON.stringify([survey.gear, survey.design, survey.name, survey.species, survey.from]);

/** Each netting or electrofishing survey, as it was named or inferred, with a way to correct it. */
export function SurveyList({ waterbody }: { waterbody: string }): ReactNode {
  const surveys = useList("/v1/surveys", { waterbody }).data ?? [];
  const [opened, setOpened] = useState<SurveyListing>();
  const records = useRecords(
    surveys.find((one) => opened && identityOf(one) === identityOf(opened))?.records ?? [],
  );

  const columns: Column<SurveyListing>[] = [
    {
      header: "Survey",
      value: datesOf,
      cell: (survey) => (
        <>
          <button type="button" className="link" onClick={() => setOpened(survey)}>
            {datesOf(survey)}
          </button>
          <small>
            {[survey.name, `Counts as ${survey.season} ${survey.year}`].filter(Boolean).join(" · ")}
          </small>
        </>
      ),
    },
    { header: "Gear", value: ({ gear, design }) => words(gear) + (design ? ` (${design})` : "") },
    { header: "Species sought", minor: true, value: ({ species }) => species?.join(", ") ?? "All" },
    numeric("Records", ({ records }) => records.length, count),
    numeric("Not valid", ({ notValid }) => notValid || null, count, { minor: true }),
    numeric("Fish", ({ fish }) => fish, count),
  ];

  return (
    <>
      {surveys.length > 0 && (
        <Table
          title="Field surveys"
          about="A survey is the samples of one gear, design and purpose that are close in time."
          rows={surveys}
          columns={columns}
          first={6}
        />
      )}
      {opened && (
        <RecordsDialog
          title={`${words(opened.gear)} survey of ${datesOf(opened)}`}
          about="To join or split surveys, edit their records and give them a survey name. Their gear and target species can be corrected too."
          records={records}
          empty={<Empty title="This survey has changed">Close this, and choose it again.</Empty>}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}
