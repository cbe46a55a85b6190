import { recruitSpeciesOf, runInputsOf, seriesReadBy } from "@yearclass/assessments";
import { Assessment, AssessmentRequest, Pairing, SavedName } from "@yearclass/contracts";
import { assessmentNamed, ById, listRoute, type Route, route } from "@yearclass/http";
import {
  deleteAssessment,
  findAssessment,
  paginateArray,
  publish,
  readAssessments,
  readSeriesValues,
  readStockedYearClasses,
  readWaterbodies,
  saveAssessment,
} from "@yearclass/store";
import { z } from "zod";

const tag = "Assessments";
const path = "/v1/assessments/{id}";

export const assessmentRoutes: Route[] = [
  listRoute({
    id: "listAssessments",
    path: "/v1/assessments",
    tag,
    summary: "List the assessments",
    role: "reader",
    item: Assessment,
    page: async ({ db }, page) => paginateArray(await readAssessments(db), page),
  }),

  route({
    id: "getAssessment",
    method: "get",
    path,
    tag,
    summary: "Read an assessment",
    role: "reader",
    params: ById,
    response: Assessment,
    handle: ({ db, params }) => assessmentNamed(db, params.id),
  }),

  route({
    id: "putAssessment",
    method: "put",
    path,
    tag,
    summary: "Create or replace an assessment",
    description: "It is fitted now, and again whenever its data change.",
    role: "analyst",
    params: z.object({ id: SavedName }),
    body: AssessmentRequest,
    response: Assessment,
    statuses: [200, 201],
    handle: ({ params: { id }, body, change, correlationId, context }) =>
      change(async (tx) => {
        if (!(await findAssessment(tx, id))) context.status(201);
        const saved = await saveAssessment(tx, id, body);
        await publish(tx, { type: "assessment.changed", assessment: id }, correlationId);
        return saved;
      }),
  }),

  route({
    id: "deleteAssessment",
    method: "delete",
    path,
    tag,
    summary: "Delete an assessment and its runs",
    description: "Records and indices stay.",
    role: "analyst",
    params: ById,
    statuses: [204],
    handle: ({ params: { id }, change, correlationId }) =>
      change(async (tx) => {
        await assessmentNamed(tx, id);
        await deleteAssessment(tx, id);
        await publish(tx, { type: "assessment.changed", assessment: id }, correlationId);
      }),
  }),

  route({
    id: "previewAssessment",
    method: "post",
    path: "/v1/assessment-previews",
    tag,
    summary: "See how many pairs a definition would give, without saving it",
    role: "reader",
    body: AssessmentRequest,
    response: Pairing,
    handle: async ({ db, body }) => {
      const values = await readSeriesValues(db, seriesReadBy(body));
      const stockings = await readStockedYearClasses(db, recruitSpeciesOf(body));
      return runInputsOf(body, await readWaterbodies(db), values, stockings).pairing;
    },
  }),
];
