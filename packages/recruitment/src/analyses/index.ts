export type { Analysis } from "./analysis.ts";
export { ANALYSES } from "./catalog.ts";
export {
  type AgedSurvey,
  type HistoryInput,
  RecruitmentHistory,
  recruitmentHistory,
} from "./history.ts";
export type { AnalysisTable, TableOptions } from "./table.ts";
