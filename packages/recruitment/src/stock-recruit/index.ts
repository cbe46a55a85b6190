export {
  halfRecruitmentSpawners,
  ModelDetails,
  StockRecruitAnalysis,
  StockRecruitPoint,
} from "./analysis.ts";
export { analyzeStockRecruit } from "./analyze.ts";
export { CURVES, CurveName, fromVector } from "./curves.ts";
export { modelTitle, StockRecruitModel } from "./model.ts";
export { AveragedPrediction, BandPoint, predictRecruits } from "./predict.ts";
export { StockRecruitSettings } from "./settings.ts";
