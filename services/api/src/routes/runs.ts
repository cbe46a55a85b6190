import { changedSettings, changedYearClasses, movedParameters } from "@yearclass/assessments";
import { RegionQuery, Run, RunChanges, RunInputs, WholeNumber } from "@yearclass/contracts";
import { assessmentNamed, ById, listRoute, type Route, route, runNumbered } from "@yearclass/http";
import {
  findRunBefore,
  listRuns,
  type Queries,
  readDifferingRows,
  readMovedForecasts,
  readRunInputs,
  readRunPart,
} from "@yearclass/store";
import { z } from "zod";

const head = {
  tag: "Runs",
  role: "reader",
  method: "get",
  params: z.object({ id: WholeNumber }),
} as const;

export const runRoutes: Route[] = [
  listRoute({
    ...head,
    id: "listRuns",
    path: "/v1/assessments/{id}/runs",
    summary: "An assessment's runs, newest first",
    params: ById,
    item: Run,
    page: async ({ db, params }, page) =>
      listRuns(db, (await assessmentNamed(db, params.id)).id, page),
  }),

  route({
    ...head,
    id: "getRun",
    path: "/v1/runs/{id}",
    summary: "A run: when it was made, from what, and what stayed unpaired",
    response: Run,
    handle: ({ db, params }) => runNumbered(db, params.id),
  }),

  route({
    ...head,
    id: "getRunInputs",
    path: "/v1/runs/{id}/inputs",
    summary: "All that is needed to reproduce a run",
    description: "`yearclass reproduce` computes the run again from these, and compares its hash.",
    response: RunInputs,
    handle: async ({ db, params }) => readRunInputs(db, (await runNumbered(db, params.id)).id),
  }),

  route({
    ...head,
    id: "compareRuns",
    path: "/v1/runs/{id}/changes",
    summary: "What data changed since another run, and what moved",
    description:
      "`region` narrows the forecasts that are listed. Those of waterbodies whose own data changed come first.",
    query: RegionQuery.extend({
      against: WholeNumber.optional().describe("The run before it by default."),
    }),
    response: RunChanges,
    async handle({ db, params, query: { against, region } }) {
      const after = await runNumbered(db, params.id);
      const before = await (against === undefined
        ? findRunBefore(db, after)
        : runNumbered(db, against));
      const rows = await readDifferingRows(db, before?.id ?? null, after.id);
      const changed = [
        ...new Set([...rows.before, ...rows.after].map(({ waterbody }) => waterbody)),
      ];
      return {
        run: after.id,
        against: before?.id ?? null,
        pairs: { before: before?.pairing.pairs ?? null, after: after.pairing.pairs },
        ...changedYearClasses(rows.before, rows.after),
        ...(before
          ? await movesBetween(db, before.id, after.id, { region, first: changed })
          : { settings: [], parameters: [], forecasts: [] }),
      };
    },
  }),
];

async function movesBetween(
  db: Queries,
  before: number,
  after: number,
  listed: { region?: string; first: string[] },
): Promise<Pick<RunChanges, "settings" | "parameters" | "forecasts">> {
  return {
    settings: changedSettings(
      await readRunPart(db, before, "setup"),
      await readRunPart(db, after, "setup"),
    ),
    parameters: movedParameters(
      await readRunPart(db, before, "fit"),
      await readRunPart(db, after, "fit"),
    ),
    forecasts: await readMovedForecasts(db, before, after, listed),
  };
}
