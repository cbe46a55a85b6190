import { hasSlumped, spawnerResponse, stockFrom } from "@yearclass/assessments";
import {
  type HarvestPlanPreview,
  type HarvestPlanRequest,
  MAX_PAGE_SIZE,
  Problem,
  stockSettingsOf,
} from "@yearclass/contracts";
import { assessStock, type Creel, projectScenarios } from "@yearclass/harvest";
import { identifierKey } from "@yearclass/records";
import { assessmentNamed } from "@yearclass/runtime";
import { at, readable } from "@yearclass/stats";
import {
  type Database,
  findWaterbody,
  listSafeHarvests,
  listYearClasses,
  type Queries,
  readAgeSummaries,
  readCreelSurveys,
  readCurrentRecords,
  readRunPart,
  readSpeciesOf,
} from "@yearclass/store";
import { estimateCreel } from "@yearclass/surveys";
import { estimated } from "./estimated.ts";
import { fishingOf, regionHarvestOf, stockOf } from "./harvest-lookups.ts";

const CREEL_SEASONS_POOLED = 3;

const EXPLOITATION_FROM = {
  given: "was given",
  ages: "is total mortality from ages, less natural mortality",
  creel: "comes from the creel's harvest and that year's adults",
  region: "is the region's median",
};

/** Projects the request's scenarios from the run behind the assessment's latest advice. */
export async function makePlan(
  db: Database,
  request: HarvestPlanRequest,
): Promise<HarvestPlanPreview> {
  const { years, draws, seed, threshold } = request;
  const { fit, evidence, creel, ...sources } = await db.snapshot((tx) => readSources(tx, request));
  const { assessment, advice } = sources;
  const { waterbody, run, unit } = advice;

  const status = assessStock(evidence, ...stockSettingsOf(assessment.harvest)(waterbody), request);
  const { value: lifeHistory, assumptions } = estimated(status.lifeHistory);
  const { exploitation, basis } = fishingOf(status, sources.region);
  const response = spawnerResponse(fit, draws, seed);
  const scenarios = request.scenarios ?? [
    { name: "As today" },
    { name: "Half of today", exploitation: exploitation / 2 },
    { name: "No harvest", exploitation: 0 },
    { name: "Half as much again", exploitation: Math.min(0.95, 1.5 * exploitation) },
  ];

  const given = { lifeHistory, current: { ...status.limits, exploitation }, years, draws, seed };
  const stock = { ...estimated(stockFrom({ ...sources, response }, request)), creel };
  const projection = estimated(projectScenarios({ ...given, scenarios, threshold }, stock));
  const notes = [
    `Today's exploitation of ${readable(100 * exploitation, 2)}% ${EXPLOITATION_FROM[basis]}.`,
    `Harvest counts every legal fish of age ${lifeHistory.catchableAge} and over, mature or not.`,
    ...assumptions,
    response.note,
    "Within a few years, recruitment returns to the level at which today's fishing holds adults at their past mean.",
  ];
  const doubts = [
    advice.basis === "region" && "Adults were never estimated here, so the region's stand in.",
    basis === "region" &&
      "Exploitation is not known here. If you know it, give current.exploitation.",
    hasSlumped(sources.rows) &&
      "Recent year classes are under half their usual size. If that lasts, this is too hopeful.",
    unit !== "fish" && `Adults and harvest are in ${unit}, and are not numbers of fish.`,
  ].filter((doubt) => doubt !== false);

  return {
    ...{ name: request.name ?? null, assessment: assessment.id, waterbody, run, unit },
    threshold: projection.threshold,
    targetSpr: status.targetSpr,
    scenarios: projection.scenarios,
    assumptions: { ...given, notes },
    warnings: [...doubts, ...response.warnings, ...projection.warnings],
  };
}

async function readSources(db: Queries, request: HarvestPlanRequest) {
  const assessment = await assessmentNamed(db, request.assessment);
  const region = await regionHarvestOf(db, assessment.id);
  const { waterbody, run } = await stockOf(db, assessment.id, request.waterbody);
  if (!region.estimable) throw new Problem(422, region.reason, { code: region.code });
  const model = await readRunPart(db, run, "model");
  if (!model) {
    const remedy = `GET /v1/runs/${run} says what is missing.`;
    throw new Problem(409, `Run ${run} has no forecasts to draw recruitment from. ${remedy}`);
  }

  const key = identifierKey(waterbody);
  const filter = { assessment: assessment.id, waterbody };
  const advice = at((await listSafeHarvests(db, filter, { limit: 1 })).items, 0);
  const areaHa = (await findWaterbody(db, waterbody))?.areaHa ?? 1;
  const species = await readSpeciesOf(db, assessment.species);
  const setsBag = request.scenarios?.some(({ bagLimit }) => bagLimit !== undefined);

  return {
    ...{ assessment, region, advice, model },
    adultsPerUnit: region.scale === "per-ha" && advice.unit === "fish" ? areaHa : 1,
    fit: await readRunPart(db, run, "fit"),
    rows: (await listYearClasses(db, { run, waterbody }, { limit: MAX_PAGE_SIZE })).items,
    evidence: {
      ages: (await readAgeSummaries(db, species, [key])).get(key),
      regionGrowth: region.growth,
      harvestedShare: advice.creelExploitation,
    },
    creel: setsBag ? await readCreel(db, key, species) : undefined,
  };
}

/** The trips of the latest seasons together, since one season holds few large catches. */
async function readCreel(db: Queries, key: string, species: string[]): Promise<Creel> {
  const records = await readCurrentRecords(db, [key], ["creel-counts", "creel-interviews"]);
  const surveys = (await readCreelSurveys(db)).get(key);
  const seasons = estimateCreel(records.get(key) ?? {}, surveys, { species, group: "stock" })
    .flatMap((season) => season.species)
    .filter(({ catchPerTrip }) => catchPerTrip.length > 0)
    .slice(-CREEL_SEASONS_POOLED);
  return {
    catchPerTrip: seasons.flatMap(({ catchPerTrip }) => catchPerTrip),
    harvestPerTrip: seasons.flatMap(({ harvestPerTrip }) => harvestPerTrip),
  };
}
