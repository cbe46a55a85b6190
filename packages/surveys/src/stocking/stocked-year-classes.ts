import {
  GEAR_NAMES,
  type StockedFish,
  type StockedYearClass,
  StockingStage,
  type WaterbodyRecords,
} from "@yearclass/domain";
import { groupBy, sum } from "@yearclass/stats";
import type { IndexValue } from "../index-value.ts";
import type { Stocking } from "./stockings.ts";

type SurveyIndex = Pick<IndexValue, "index" | "year" | "sources">;

/** The year classes that one species' stockings added to, oldest first. `indices` are its own. */
export function stockedYearClasses(
  stockings: readonly Stocking[],
  indices: readonly SurveyIndex[],
  records: WaterbodyRecords,
): StockedYearClass[] {
  if (stockings.length === 0) return [];
  const dates = sampleDates(records);
  const ofYear = groupBy(indices, ({ year }) => year);
  const isOverBy = (day: string, { sources }: SurveyIndex): boolean => {
    const sampled = sources.flatMap((id) => dates.get(id) ?? []);
    return sampled.length > 0 && sampled.every((date) => date < day);
  };

  return [...groupBy(stockings, ({ yearClass }) => yearClass)]
    .flatMap(([yearClass, loads]) => {
      if (yearClass === null) return [];
      const firstYear = Math.min(...loads.map(({ year }) => year));
      // A load with no date may have come before any survey of its year.
      const days = loads.flatMap(({ year, date }) => (year === firstYear ? (date ?? "") : []));
      const surveyedBefore = (ofYear.get(firstYear) ?? [])
        .filter((index) => days.every((day) => isOverBy(day, index)))
        .map(({ index }) => index);
      return { yearClass, fish: fishByStage(loads), firstYear, surveyedBefore };
    })
    .sort((left, right) => left.yearClass - right.yearClass);
}

function fishByStage(loads: readonly Stocking[]): StockedFish[] {
  return StockingStage.options.flatMap((stage) => {
    const own = loads.filter((load) => load.stage === stage);
    if (own.length === 0) return [];
    return { stage, count: sum(own.map(({ count }) => count ?? 0)) || null };
  });
}

function sampleDates(records: WaterbodyRecords): Map<string, string> {
  const samples = [...GEAR_NAMES, "larval-tows" as const].flatMap(
    (kind): { id: string; date: string }[] => records[kind] ?? [],
  );
  return new Map(samples.map(({ id, date }) => [id, date]));
}
