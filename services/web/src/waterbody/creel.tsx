import type { CreelEstimate } from "@yearclass/surveys";
import type { ReactNode } from "react";
import { useList } from "../api/hooks.ts";
import { count, number } from "../text/format.ts";
import type { Column } from "../ui/grid.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Notes } from "../ui/notice.tsx";
import { numeric, Table } from "../ui/table.tsx";
import { Term } from "../ui/term.tsx";
import { showIndexSources } from "./sources.tsx";

type Figure = CreelEstimate["effortHours"];

/** An estimate with its standard error, which leads to the counts and interviews behind it. */
function estimate(
  head: Partial<Column<CreelEstimate>> & { header: string },
  [index, species]: [index: string, species: string | null],
  figureOf: (season: CreelEstimate) => Figure | undefined,
): Column<CreelEstimate> {
  return {
    ...head,
    numeric: true,
    value(season) {
      const figure = figureOf(season);
      return figure?.estimable ? figure.value : null;
    },
    cell(season) {
      const figure = figureOf(season);
      if (!figure?.estimable) return <span title={figure?.reason}>–</span>;
      return (
        <>
          <button
            type="button"
            className="link"
            onClick={() => showIndexSources(index, season.year, species)}
          >
            {number(figure.value)}
          </button>
          {figure.se !== null && <small>± {number(figure.se)}</small>}
        </>
      );
    },
  };
}

export function Creel({ waterbody, species }: { waterbody: string; species: string }): ReactNode {
  const columns: Column<CreelEstimate>[] = [
    { header: "Season", value: ({ year }) => year },
    numeric("Interviews", ({ interviews }) => interviews, count, { minor: true }),
    estimate(
      { header: "Effort", unit: "angler-hours" },
      ["creel_effort_hours", null],
      (one) => one.effortHours,
    ),
    estimate(
      { header: "Catch", unit: "fish" },
      ["creel_catch", species],
      (one) => one.species[0]?.catch,
    ),
    estimate(
      { header: "Harvest", unit: "fish" },
      ["creel_harvest", species],
      (one) => one.species[0]?.harvest,
    ),
    estimate(
      { header: "Catch rate", unit: "fish per angler-hour", minor: true },
      ["creel_catch_rate", species],
      (one) => one.species[0]?.catchRate,
    ),
  ];
  return (
    <Loaded query={useList("/v1/waterbodies/{id}/creel", { id: waterbody, species })}>
      {(seasons) =>
        seasons.length > 0 && (
          <Table
            title="Creel"
            about={
              <>
                Each season's <Term name="Creel">creel</Term> estimates, with their standard errors.
              </>
            }
            rows={seasons.toReversed()}
            columns={columns}
          >
            <Notes
              notes={seasons.flatMap(({ year, notes }) => notes.map((note) => `${year}: ${note}`))}
            />
          </Table>
        )
      }
    </Loaded>
  );
}
