import { Edit, Import, Problem, WaterbodyMerge, WaterbodyRename } from "@yearclass/contracts";
import { cleanText, waterbodyKey } from "@yearclass/domain";
import { ById, importNumbered, type Route, route, waterbodyNamed } from "@yearclass/http";
import { findWaterbody, lockImports } from "@yearclass/store";
import { quoted } from "@yearclass/tables";
import { moveWaterbody } from "./move-waterbody.ts";
import { editHead, storeEdit } from "./store-edit.ts";

const head = { method: "post", role: "contributor", response: Import } as const;
const UNDO =
  "It is stored as an import with its author and reason, and `POST /v1/imports/{id}/undo` takes it back.";

export const editRoutes: Route[] = [
  route({
    ...head,
    id: "editRecords",
    path: "/v1/edits",
    tag: "Records",
    summary: "Change or void records, or their fish",
    description: `${UNDO} If someone has changed one of the records since it was read, the answer is 409.`,
    body: Edit,
    statuses: [201],
    handle: ({ body, change, context, correlationId }) =>
      change(async (tx) =>
        importNumbered(
          tx,
          await storeEdit(tx, body, { createdBy: context.var.caller.actor, correlationId }),
        ),
      ),
  }),

  route({
    ...head,
    id: "mergeWaterbody",
    path: "/v1/waterbodies/{id}/merge",
    tag: "Waterbodies",
    summary: "Give a waterbody's records to another, which keeps its name as an alias",
    description: UNDO,
    params: ById,
    body: WaterbodyMerge,
    statuses: [201],
    handle: ({ params, body, change, context, correlationId }) =>
      change(async (tx) => {
        await lockImports(tx);
        const from = await waterbodyNamed(tx, params.id);
        const { waterbody } = await waterbodyNamed(tx, body.into);
        if (waterbody === from.waterbody)
          throw new Problem(
            409,
            `${quoted(params.id)} and ${quoted(body.into)} are one waterbody already.`,
          );
        const edit = editHead({ createdBy: context.var.caller.actor, correlationId }, body.reason);
        return importNumbered(tx, await moveWaterbody(tx, from, { waterbody }, edit));
      }),
  }),

  route({
    ...head,
    id: "renameWaterbody",
    path: "/v1/waterbodies/{id}/rename",
    tag: "Waterbodies",
    summary: "Change a waterbody's identifier or name, keeping the old one as an alias",
    description: UNDO,
    params: ById,
    body: WaterbodyRename,
    statuses: [201],
    handle: ({ params, body, change, context, correlationId }) =>
      change(async (tx) => {
        await lockImports(tx);
        const from = await waterbodyNamed(tx, params.id);
        const waterbody = cleanText(body.waterbody ?? from.waterbody) || from.waterbody;
        const other = await findWaterbody(tx, waterbody);
        if (
          other &&
          other.waterbody !== from.waterbody &&
          [other.waterbody, ...other.aliases].some(
            (one) => waterbodyKey(one) === waterbodyKey(waterbody),
          )
        )
          throw new Problem(
            409,
            `${quoted(waterbody)} is the waterbody ${quoted(other.waterbody)}. Choose another identifier, or merge the two.`,
          );
        const edit = editHead({ createdBy: context.var.caller.actor, correlationId }, body.reason);
        return importNumbered(
          tx,
          await moveWaterbody(
            tx,
            from,
            { waterbody, name: body.name && cleanText(body.name) },
            edit,
          ),
        );
      }),
  }),
];
