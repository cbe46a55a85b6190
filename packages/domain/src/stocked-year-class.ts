import { z } from "zod";

/** Youngest first. */
export const StockingStage = z.enum(["egg", "fry", "fingerling", "yearling", "adult", "unknown"]);
export type StockingStage = z.infer<typeof StockingStage>;

/** The index that counts the fish stocked at each stage. */
export const STOCKING_INDICES: Readonly<Record<StockingStage, string>> = {
  egg: "stocked_eggs",
  fry: "stocked_fry",
  fingerling: "stocked_fingerlings",
  yearling: "stocked_yearlings",
  adult: "stocked_adults",
  unknown: "stocked_unknown_size",
};

/** The fish of one stage. Stages are never added up, since far fewer fry survive than fingerlings. */
export const StockedFish = z.object({
  stage: StockingStage,
  count: z.number().nullable().describe("Null where no load was counted."),
});
export type StockedFish = z.infer<typeof StockedFish>;

export const StockedYearClass = z
  .object({
    yearClass: z.int(),
    fish: z.array(StockedFish),
    firstYear: z.int().describe("The year of its first stocking."),
    surveyedBefore: z
      .array(z.string())
      .describe("The indices whose survey in that year was over before the first fish went in."),
  })
  .meta({ id: "StockedYearClass" });
export type StockedYearClass = z.infer<typeof StockedYearClass>;
