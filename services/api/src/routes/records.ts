import {
  commaList,
  MAX_PAGE_SIZE,
  Problem,
  RecordId,
  RecordSummary,
  RecordVersion,
  WholeNumber,
} from "@yearclass/contracts";
import { KINDS, KindName } from "@yearclass/domain";
import { csvResponse, kindNamed, listRoute, type Route, route } from "@yearclass/http";
import { exportHeaders, exportRows, type StoredSample } from "@yearclass/records";
import {
  listSamples,
  listSamplesWithRows,
  paginateArray,
  type Queries,
  readSampleVersions,
  type SampleFilter,
} from "@yearclass/store";
import { z } from "zod";

const head = { tag: "Records", role: "reader", method: "get" } as const;

const Filter = z.object({ waterbody: z.string(), year: WholeNumber }).partial();

export const recordRoutes: Route[] = [
  listRoute({
    ...head,
    id: "listRecords",
    path: "/v1/records",
    summary: "The current records, or those of one import or with given ids",
    query: Filter.extend({
      kind: KindName.optional(),
      import: WholeNumber.optional(),
      ids: commaList(RecordId).optional(),
    }),
    item: RecordSummary,
    page: ({ db, query }, page) => listSamples(db, query, page),
  }),

  listRoute({
    ...head,
    id: "listRecordVersions",
    path: "/v1/records/{id}/versions",
    summary: "A record's rows, as they are now and as they were, newest first",
    params: z.object({ id: z.string() }),
    item: RecordVersion,
    async page({ db, params: { id } }, page) {
      const versions = RecordId.safeParse(id).success ? await readSampleVersions(db, [id]) : [];
      if (versions.length > 0) return paginateArray(versions, page);
      throw new Problem(404, "There is no such record. GET /v1/records lists them.");
    },
  }),

  route({
    ...head,
    id: "exportRecords",
    path: "/v1/exports/{kind}",
    summary: "Download the current records of a kind, as a file that imports again unchanged",
    params: z.object({ kind: z.string() }),
    query: Filter,
    produces: ["text/csv"],
    async handle({ db, params, query, context }) {
      const kind = kindNamed(params.kind);
      const headers = await headersOf(db, { ...query, kind });

      async function* batches(): AsyncGenerator<unknown[][]> {
        for await (const samples of pagesOf(db, { ...query, kind })) {
          yield samples.flatMap((sample) => exportRows(kind, sample, headers));
        }
      }
      return csvResponse(kind, headers, batches(), context.req.header("user-agent"));
    },
  }),
];

/** Where the columns depend on the records, they are read once for the header alone. */
async function headersOf(
  db: Queries,
  filter: SampleFilter & { kind: KindName },
): Promise<string[]> {
  const { kind } = filter;
  // One record for each column that the others lack is enough.
  const telling: StoredSample[] = [];
  if (KINDS[kind].keepsAttributes || KINDS[kind].columns.some(({ sparse }) => sparse)) {
    const seen = new Set<string>();
    for await (const samples of pagesOf(db, filter)) {
      for (const sample of samples) {
        const before = seen.size;
        for (const header of exportHeaders(kind, [sample])) seen.add(header);
        if (seen.size > before) telling.push(sample);
      }
    }
  }
  return exportHeaders(kind, telling);
}

async function* pagesOf(db: Queries, filter: SampleFilter): AsyncGenerator<StoredSample[]> {
  let cursor: string | undefined;
  do {
    const page = await listSamplesWithRows(db, filter, { limit: MAX_PAGE_SIZE, cursor });
    yield page.items;
    cursor = page.next ?? undefined;
  } while (cursor);
}
