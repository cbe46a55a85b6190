import type { Analysis } from "./analysis.ts";
import { catchCurveAnalysis } from "./catch-curve.ts";
import { earlyIndexAnalysis } from "./early-index.ts";
import { environmentalRegressionAnalysis } from "./environmental-regression.ts";
import { fixedSitesAnalysis } from "./fixed-sites.ts";
import { pooledCatchCurvesAnalysis } from "./pooled-catch-curves.ts";
import { powerAnalysis } from "./power.ts";
import { recruitmentVariabilityAnalysis } from "./recruitment-variability.ts";
import { trendAnalysis } from "./trend.ts";
import { yearClassStrengthAnalysis } from "./year-class-strength.ts";

/** Each becomes `POST /v1/analyses/{name}` and `yearclass analyze NAME`. */
export const ANALYSES: readonly Analysis[] = [
  yearClassStrengthAnalysis,
  trendAnalysis,
  fixedSitesAnalysis,
  catchCurveAnalysis,
  pooledCatchCurvesAnalysis,
  recruitmentVariabilityAnalysis,
  environmentalRegressionAnalysis,
  earlyIndexAnalysis,
  powerAnalysis,
];
