import {
  RegionQuery,
  SpeciesHistory,
  Waterbody,
  WaterbodyFacets,
  WholeNumber,
} from "@yearclass/contracts";
import {
  canonicalSpecies,
  GEAR_NAMES,
  type KindName,
  type WaterbodyRecords,
  waterbodyKey,
} from "@yearclass/domain";
import { ById, listRoute, type Route, route, waterbodyNamed } from "@yearclass/http";
import {
  listWaterbodies,
  paginateArray,
  type Queries,
  readCreelSurveys,
  readCurrentRecords,
  readHistories,
  readWaterbodyFacets,
} from "@yearclass/store";
import {
  CreelEstimate,
  estimateCreel,
  listSurveys,
  Stocking,
  SurveyListing,
  SurveySummary,
  SurveySummaryOptions,
  stockingsOf,
  summarizeSurveys,
} from "@yearclass/surveys";
import { z } from "zod";

const tag = "Waterbodies";
const head = { tag, role: "reader", params: ById } as const;

const Species = z
  .string()
  .transform((name) => canonicalSpecies(name))
  .optional();

async function recordsOf(db: Queries, id: string, kinds: KindName[]): Promise<WaterbodyRecords> {
  const key = waterbodyKey((await waterbodyNamed(db, id)).waterbody);
  return (await readCurrentRecords(db, [key], kinds)).get(key) ?? {};
}

export const waterbodyRoutes: Route[] = [
  listRoute({
    id: "listWaterbodies",
    path: "/v1/waterbodies",
    tag,
    summary: "List the waterbodies",
    role: "reader",
    query: RegionQuery.extend({
      search: z.string().optional().describe("Part of an id, name or alias."),
    }),
    item: Waterbody,
    page: ({ db, query }, page) => listWaterbodies(db, query, page),
  }),

  route({
    id: "getWaterbodyFacets",
    method: "get",
    path: "/v1/waterbody-facets",
    tag,
    summary: "The regions and numeric attributes that waterbodies have",
    role: "reader",
    response: WaterbodyFacets,
    handle: ({ db }) => readWaterbodyFacets(db),
  }),

  route({
    ...head,
    id: "getWaterbody",
    method: "get",
    path: "/v1/waterbodies/{id}",
    summary: "Read a waterbody",
    response: Waterbody,
    handle: ({ db, params }) => waterbodyNamed(db, params.id),
  }),

  listRoute({
    id: "listFieldSurveys",
    path: "/v1/surveys",
    tag,
    summary: "A waterbody's surveys, as they were named or inferred, with their records",
    role: "reader",
    query: z.object({ waterbody: z.string() }),
    item: SurveyListing,
    page: async ({ db, query }, page) =>
      paginateArray(listSurveys(await recordsOf(db, query.waterbody, GEAR_NAMES)), page),
  }),

  listRoute({
    ...head,
    id: "listSurveys",
    path: "/v1/waterbodies/{id}/surveys",
    summary: "Each survey's catch rate, precision, lengths and ages",
    query: SurveySummaryOptions.extend({
      lengthClassMm: z.coerce
        .number()
        .pipe(SurveySummaryOptions.shape.lengthClassMm.unwrap())
        .optional(),
      species: Species,
      year: WholeNumber.optional(),
      targetRelativeSe: z.coerce
        .number()
        .pipe(SurveySummaryOptions.shape.targetRelativeSe.unwrap())
        .optional(),
    }),
    item: SurveySummary,
    async page({ db, params, query }, page) {
      const records = await recordsOf(db, params.id, [...GEAR_NAMES, "ages"]);
      return paginateArray(summarizeSurveys(records, query), page);
    },
  }),

  listRoute({
    ...head,
    id: "listCreelEstimates",
    path: "/v1/waterbodies/{id}/creel",
    summary: "Each creel season's effort, catch and harvest, by stratum and in all",
    query: z.object({ species: Species, year: WholeNumber.optional() }),
    item: CreelEstimate,
    async page({ db, params, query: { species, year } }, page) {
      const records = await recordsOf(db, params.id, ["creel-counts", "creel-interviews"]);
      const { waterbody } = await waterbodyNamed(db, params.id);
      const surveys = (await readCreelSurveys(db)).get(waterbodyKey(waterbody));
      const seasons = estimateCreel(records, surveys, species ? { species: [species] } : {});
      return paginateArray(
        seasons.filter((season) => season.year === (year ?? season.year)),
        page,
      );
    },
  }),

  listRoute({
    ...head,
    id: "listStockings",
    path: "/v1/waterbodies/{id}/stockings",
    summary: "Each load of fish that was stocked, with its stage and year class",
    query: z.object({ species: Species }),
    item: Stocking,
    async page({ db, params, query: { species } }, page) {
      const stockings = stockingsOf(await recordsOf(db, params.id, ["stocking"]));
      return paginateArray(
        stockings.filter((load) => load.species === (species ?? load.species)),
        page,
      );
    },
  }),

  listRoute({
    ...head,
    id: "listRecruitmentHistories",
    path: "/v1/waterbodies/{id}/recruitment-history",
    summary: "Catch curves, year-class strength and trends, for each species",
    query: z.object({ species: Species }),
    item: SpeciesHistory,
    async page({ db, params, query }, page) {
      const { waterbody } = await waterbodyNamed(db, params.id);
      return paginateArray(await readHistories(db, waterbody, query.species), page);
    },
  }),
];
