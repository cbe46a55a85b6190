export { describeKinds, KindDescription, templateOf } from "./describe-kinds.ts";
export { BUILT_IN_PROFILES } from "./profiles/built-in.ts";
export { Profile } from "./profiles/profile.ts";
export { checkCatchRates } from "./quality/catch-rates.ts";
export { inAnotherCounty } from "./quality/counties.ts";
export { placeOf } from "./quality/findings.ts";
export { nearMatches } from "./quality/near-matches.ts";
export { checkReportedIndices } from "./quality/reported-indices.ts";
export { answersToRemember, LayoutAnswers } from "./questions/answers.ts";
export { AnswerValues, type Question, questionsIn } from "./questions/question.ts";
export { readRecords } from "./read-records.ts";
export {
  Fault,
  ImportOptions,
  ImportWarning,
  Preview,
  type Reading,
  type ReadRequest,
  RowCounts,
  type RowSink,
  type Sample,
} from "./reading.ts";
export { setAsideCsv } from "./set-aside.ts";
export {
  poolRegions,
  readStockTable,
} from "./stock-table.ts";
export { exportHeaders, exportRows, rowsFromChunks, type StoredSample } from "./stored.ts";
