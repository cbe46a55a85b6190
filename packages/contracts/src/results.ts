import { ForecastSkill, RecruitmentPrediction } from "@yearclass/forecasting";
import { RegionalAnalysis, StockRecruitAnalysis } from "@yearclass/recruitment";
import { estimableSchema } from "@yearclass/stats";
import { z } from "zod";
import { Run } from "./runs.ts";

const ofRun = z.object({ run: z.int() });
const { units, pairing, missing } = Run.shape;

const StockedPair = z.object({
  waterbody: z.string(),
  yearClass: z.int(),
  spawners: z.number(),
  recruits: z.number(),
  leftOut: z.boolean().describe("Whether the curves were fitted without it."),
});

export const RunFit = ofRun
  .extend({ ...StockRecruitAnalysis.shape, units, pairing, missing })
  .extend({
    stocked: z
      .array(StockedPair)
      .describe("The stocked year classes that have spawners and recruits above zero."),
  })
  .meta({ id: "Fit" });
export type RunFit = z.infer<typeof RunFit>;

export const RunRegional = ofRun
  .and(estimableSchema(RegionalAnalysis.shape))
  .meta({ id: "Regional" });
export type RunRegional = z.infer<typeof RunRegional>;

export const RunSkill = ofRun.and(ForecastSkill).meta({ id: "Skill" });
export type RunSkill = z.infer<typeof RunSkill>;

export const Prediction = ofRun
  .extend({ ...RecruitmentPrediction.shape, unit: z.string().nullable() })
  .meta({ id: "Prediction" });
export type Prediction = z.infer<typeof Prediction>;
