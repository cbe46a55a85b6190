import type { Stocking } from "@yearclass/surveys";
import type { ReactNode } from "react";
import { useList } from "../api/hooks.ts";
import { count, words } from "../text/format.ts";
import { useMeasure } from "../text/preferences.ts";
import type { Column } from "../ui/grid.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { measured, numeric, Table } from "../ui/table.tsx";

/** The stockings of one species, or of all where it has none or is a group. */
export function Stockings({
  waterbody,
  species,
}: {
  waterbody: string;
  species?: string;
}): ReactNode {
  const length = useMeasure("mm");
  const columns: Column<Stocking>[] = [
    { header: "Stocked", value: ({ date, year }) => date ?? String(year) },
    {
      header: "Species",
      value: (load) => load.strain ?? load.species,
      cell: (load) => (
        <>
          {words(load.strain ?? load.species)}
          {load.notes.length > 0 && <small>{load.notes.join(" ")}</small>}
        </>
      ),
    },
    { header: "Stage", value: ({ stage }) => words(stage) },
    measured("Length", length, ({ lengthMm }) => lengthMm, { minor: true }),
    numeric("Fish", (load) => load.count, count),
    numeric(
      "Year class",
      ({ yearClass }) => yearClass,
      (year) => String(year ?? "–"),
    ),
  ];
  return (
    <Loaded query={useList("/v1/waterbodies/{id}/stockings", { id: waterbody })}>
      {(all) => {
        const own = all.filter((load) => load.species === species);
        const whose = own.length > 0 ? species : "every species";
        return (
          all.length > 0 && (
            <Table
              title="Stockings"
              about={`Each load of ${whose}, newest first. Yearlings belong to the year class before, and adults to none.`}
              rows={(own.length > 0 ? own : all).toReversed()}
              columns={columns}
              first={8}
            />
          )
        );
      }}
    </Loaded>
  );
}
