import { whyUnpaired } from "@yearclass/assessments";
import { RunFit, RunRegional, RunSkill, YearClass } from "@yearclass/contracts";
import { surveyedRecruits } from "@yearclass/domain";
import { ById, listRoute, OfRun, type Route, route, runOfAssessment } from "@yearclass/http";
import { listYearClasses, mapPage, readRunPart, readStockedRows } from "@yearclass/store";
import { z } from "zod";

const head = { tag: "Results", role: "reader", params: ById, query: OfRun, method: "get" } as const;

function thinned<Point>(points: Point[], most: number = points.length): Point[] {
  const step = Math.ceil(points.length / most);
  return points.filter((_, position) => position % step === 0);
}

export const resultRoutes: Route[] = [
  route({
    ...head,
    id: "getFit",
    path: "/v1/assessments/{id}/fit",
    summary: "The pooled stock-recruit curves, ranked, with their tests and diagnostics",
    query: OfRun.extend({
      maxPoints: z.coerce
        .number()
        .int()
        .min(1)
        .optional()
        .describe("Thins `points` and `stocked` evenly to this many at most, for a chart."),
    }),
    response: RunFit,
    cached: true,
    async handle({ db, params, query }) {
      const { id, units, pairing, missing } = await runOfAssessment(db, params.id, query.run);
      const fit = await readRunPart(db, id, "fit");
      const stocked = (await readStockedRows(db, id)).flatMap((row) => {
        const [{ waterbody, yearClass, spawners }, recruits] = [row, surveyedRecruits(row)];
        if (!spawners || !recruits) return [];
        return { waterbody, yearClass, spawners, recruits, leftOut: row.recruits === null };
      });
      const [points, marked] = [
        thinned(fit.points, query.maxPoints),
        thinned(stocked, query.maxPoints),
      ];
      return { run: id, ...fit, points, stocked: marked, units, pairing, missing };
    },
  }),

  route({
    ...head,
    id: "getRegionalAnalysis",
    path: "/v1/assessments/{id}/regional",
    summary: "The regression tree, mixed model, year effects and sentinel lakes",
    response: RunRegional,
    cached: true,
    async handle({ db, params, query }) {
      const { id } = await runOfAssessment(db, params.id, query.run);
      return { run: id, ...(await readRunPart(db, id, "regional")) };
    },
  }),

  route({
    ...head,
    id: "getSkill",
    path: "/v1/assessments/{id}/skill",
    summary: "How well the forecaster did on this assessment's own past",
    response: RunSkill,
    cached: true,
    async handle({ db, params, query }) {
      const { id } = await runOfAssessment(db, params.id, query.run);
      return { run: id, ...(await readRunPart(db, id, "skill")) };
    },
  }),

  listRoute({
    ...head,
    id: "listYearClasses",
    path: "/v1/assessments/{id}/year-classes",
    summary: "The spawners, recruits and covariates that the run lined up",
    query: OfRun.extend({ waterbody: z.string().optional() }),
    item: YearClass,
    async page({ db, params, query }, page) {
      const { id } = await runOfAssessment(db, params.id, query.run);
      const rows = await listYearClasses(db, { run: id, waterbody: query.waterbody }, page);
      return mapPage(rows, (row) => ({ ...row, unpaired: whyUnpaired(row) }));
    },
  }),
];
