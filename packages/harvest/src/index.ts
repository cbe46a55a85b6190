export {
  AdultScale,
  type AdviceInputs,
  HarvestSettings,
  type WaterbodyHistory,
} from "./advice/advice-inputs.ts";
export { adviseHarvest } from "./advice/advise-harvest.ts";
export { HarvestAdvice, RegionAdvice, WaterbodyAdvice } from "./advice/harvest-advice.ts";
export {
  estimateLifeHistory,
  KnownLifeHistory,
  LifeHistoryEstimate,
} from "./per-recruit/estimate-life-history.ts";
export { LifeHistory } from "./per-recruit/life-history.ts";
export { PerRecruit, PerRecruitSettings, perRecruit } from "./per-recruit/per-recruit.ts";
export { HarvestPlanRequest, HarvestProjection, HarvestRules } from "./plans/harvest-plan.ts";
export { projectScenarios } from "./plans/project-scenarios.ts";
export type { Recruitment, Stock } from "./plans/stock.ts";
