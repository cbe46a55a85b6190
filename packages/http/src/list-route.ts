import {
  ListQuery,
  MAX_PAGE_SIZE,
  type Page,
  type PageRequest,
  pageOf,
} from "@yearclass/contracts";
import { waterbodyKey } from "@yearclass/domain";
import { findWaterbody } from "@yearclass/store";
import type { z } from "zod";
import { csvColumns, csvResponse } from "./csv.ts";
import { type Call, type Route, type RouteHead, route } from "./route.ts";

const DEFAULT_PAGE_SIZE = 100;

interface ListSpec<Params extends z.ZodObject, Query extends z.ZodObject, Item extends z.ZodObject>
  extends RouteHead<Params, Query> {
  item: Item;
  page(
    call: Call<z.output<Params>, z.output<Query>, undefined>,
    page: PageRequest,
  ): Promise<Page<z.output<Item>>>;
}

/** A route that lists: `{items, next}` a page at a time, or CSV. */
export function listRoute<
  Params extends z.ZodObject,
  Query extends z.ZodObject,
  Item extends z.ZodObject,
>(spec: ListSpec<Params, Query, Item>): Route {
  return route({
    ...spec,
    method: "get",
    query: ListQuery.extend(spec.query?.shape ?? {}),
    response: pageOf(spec.item),
    produces: ["text/csv"],

    async handle(call) {
      const { limit, cursor, format } = call.query as z.output<typeof ListQuery>;
      let query = call.query as z.output<Query>;
      const read = async (page: PageRequest) => {
        const found = await spec.page({ ...call, query }, page);
        // Only a filter that finds nothing is tried as a name or an alias, so others cost no more.
        const { waterbody } = query as { waterbody?: unknown };
        if (found.items.length > 0 || typeof waterbody !== "string") return found;
        const id = (await findWaterbody(call.db, waterbody))?.waterbody;
        if (id === undefined || waterbodyKey(id) === waterbodyKey(waterbody)) return found;
        query = { ...query, waterbody: id };
        return spec.page({ ...call, query }, page);
      };
      if (format === "json") return read({ limit: limit ?? DEFAULT_PAGE_SIZE, cursor });

      let page = await read({ limit: limit ?? MAX_PAGE_SIZE, cursor });
      const columns = csvColumns(spec.item);
      async function* batches(): AsyncGenerator<unknown[][]> {
        for (;;) {
          yield page.items.map((item) => columns.map(({ read }) => read(item)));
          if (limit !== undefined || page.next === null) return;
          page = await read({ limit: MAX_PAGE_SIZE, cursor: page.next });
        }
      }

      const response = csvResponse(
        call.context.req.path.split("/").at(-1) ?? "list",
        columns.map(({ name }) => name),
        batches(),
        call.context.req.header("user-agent"),
      );
      if (limit !== undefined && page.next !== null) {
        const next = new URL(call.context.req.url);
        next.searchParams.set("cursor", page.next);
        response.headers.set("link", `<${next.pathname}${next.search}>; rel="next"`);
      }
      return response;
    },
  });
}
