import { type Estimable, notEstimable } from "@yearclass/stats";
import type { RecruitmentData } from "../year-class-row.ts";
import type { RegionalAnalysis, RegionalSettings } from "./results.ts";

export function analyzeRegion(
  _data: RecruitmentData,
  _settings: RegionalSettings,
): Estimable<RegionalAnalysis> {
  return notEstimable("unavailable", "This version has no regional analysis.");
}
