import {
  Problem,
  ReviewDecision,
  ReviewItem,
  ReviewState,
  WholeNumber,
} from "@yearclass/contracts";
import { listRoute, type Route, route } from "@yearclass/http";
import { decideReviewItems, listReviewItems } from "@yearclass/store";
import { z } from "zod";

const tag = "Review";

const DECISIONS = [
  { verb: "accept", summary: "Accept warnings, leaving their records as they are" },
  { verb: "reopen", summary: "Put accepted warnings back in the queue" },
];

export const reviewRoutes: Route[] = [
  listRoute({
    id: "listReviewItems",
    path: "/v1/review-items",
    tag,
    summary: "Imports' warnings by waterbody, those that move an index furthest first",
    role: "reader",
    query: z.object({
      waterbody: z.string().optional(),
      import: WholeNumber.optional(),
      state: ReviewState.default("open"),
    }),
    item: ReviewItem,
    page: ({ db, query }, page) => listReviewItems(db, query, page),
  }),

  ...DECISIONS.map(({ verb, summary }) =>
    route({
      id: `${verb}ReviewItems`,
      method: "post",
      path: `/v1/review-items/${verb}`,
      tag,
      summary,
      role: "contributor",
      body: ReviewDecision,
      statuses: [204],
      handle: ({ body: { items, note }, change, context }) =>
        change(async (tx) => {
          const found = await decideReviewItems(
            tx,
            items,
            verb === "accept" ? { by: context.var.caller.actor, note } : undefined,
          );
          const unknown = items.find((id) => !found.includes(id));
          if (unknown !== undefined)
            throw new Problem(
              404,
              `There is no review item ${unknown}. GET /v1/review-items lists them.`,
            );
        }),
    }),
  ),
];
