import { hasSlumped, spawnerResponse, stockFrom } from "@yearclass/assessments";
import {
  type HarvestPlanPreview,
  type HarvestPlanRequest,
  stockSettingsOf,
} from "@yearclass/contracts";
import { assessStock, projectScenarios } from "@yearclass/harvest";
import { readable } from "@yearclass/stats";
import { estimated } from "./estimated.ts";
import { fishingOf } from "./fishing-of.ts";
import type { PlanSources } from "./plan-sources.ts";

const EXPLOITATION_FROM = {
  given: "was given",
  ages: "is total mortality from ages, less natural mortality",
  creel: "comes from the creel's harvest and that year's adults",
  region: "is the region's median",
};

/** Projects the request's scenarios, and says what they assume and where they are doubtful. */
export function makePlan(sources: PlanSources, request: HarvestPlanRequest): HarvestPlanPreview {
  const { years, draws, seed, threshold } = request;
  const { assessment, advice, fit, evidence, creel } = sources;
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
  const stock = { ...estimated(stockFrom(sources, response, request)), creel };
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
    name: request.name ?? null,
    assessment: assessment.id,
    waterbody,
    run,
    unit,
    threshold: projection.threshold,
    targetSpr: status.targetSpr,
    scenarios: projection.scenarios,
    assumptions: { ...given, notes },
    warnings: [...doubts, ...response.warnings, ...projection.warnings],
  };
}
