import type { StockedFish, StockingStage } from "./stocked-year-class.ts";

const STAGE_PLURALS: Readonly<Record<StockingStage, string>> = {
  egg: "eggs",
  fry: "fry",
  fingerling: "fingerlings",
  yearling: "yearlings",
  adult: "adults",
  unknown: "fish of unknown size",
};

/** Such as "250,000 fry and 8,000 fingerlings". */
export function stockedInWords(fish: readonly StockedFish[]): string {
  const parts = fish.map(({ stage, count }) =>
    [count?.toLocaleString("en-US"), STAGE_PLURALS[stage]].filter(Boolean).join(" "),
  );
  return parts.join(" and ");
}
