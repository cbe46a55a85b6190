import type { WaterbodyRecords } from "@yearclass/domain";
import { type Estimable, groupBy, mean, notEstimable } from "@yearclass/stats";
import { dayNumber, dayNumberOf, yearOf } from "../calendar.ts";
import type { DefinitionOf } from "../index-definition.ts";
import { type Finding, type Measurement, standardError } from "../index-value.ts";
import { idsOf, inOrder } from "../sample-order.ts";
import { dailyReadings, isMonth, overlapsWindow, summarizeMonths } from "./monthly-readings.ts";
import { STATISTICS, type Window } from "./window-statistics.ts";

type Definition = DefinitionOf<"environment">;

const USUAL_COVERAGE = 0.8;
const USUAL_VISITS = 2;

/** One value for each year that has a reading inside the window. */
export function environmentIndices(records: WaterbodyRecords, definition: Definition): Finding[] {
  const waterbody = records.waterbodies?.[0];
  const attributes = new Map(Object.entries(waterbody?.attributes ?? {}));
  const byVariable = new Map<string, ReturnType<typeof readingsByYear>>();

  function yearsOf(variable: string) {
    const years = byVariable.get(variable) ?? readingsByYear(records, variable, definition);
    byVariable.set(variable, years);
    return years;
  }

  return [...yearsOf(definition.variable)].map(([year, all]) => {
    const { firstDay, lengthDays } = span(year, definition);
    const { readings, isMonthly } = dailyReadings(all, lengthDays * USUAL_COVERAGE);
    const sources = [...new Set(idsOf(readings))];

    function lookUp(name: string): number | undefined {
      const others = yearsOf(name).get(year);
      const attribute = attributes.get(name);
      if (others) {
        for (const { id } of others) sources.push(id);
        return mean(others.map(({ value }) => value));
      }
      if (!waterbody || typeof attribute !== "number") return undefined;
      sources.push(waterbody.id);
      return attribute;
    }

    const byDate = [...groupBy(readings, ({ date }) => date)];
    const days = byDate.map(([date]) => dayNumber(date) - firstDay);
    const values = byDate.map(([, ofDay]) => mean(ofDay.map(({ value }) => value)));
    const window = { readings, lengthDays, days, values, lookUp };
    const result = isMonthly
      ? summarizeMonths(summarize(window, definition), firstDay, lengthDays, definition)
      : summarize(window, definition);
    return { year, species: null, sources, result };
  });
}

function readingsByYear(records: WaterbodyRecords, variable: string, { from, to }: Definition) {
  const crossesNewYear = from > to;
  const inside = records.environment?.filter((reading) => {
    if (reading.variable !== variable) return false;
    if (isMonth(reading.date)) return overlapsWindow(reading.date.slice(5), from, to);
    const day = reading.date.slice(5);
    return crossesNewYear ? day >= from || day <= to : day >= from && day <= to;
  });
  const ordered = inOrder(inside, ({ date, site }) => [date, site]);
  return groupBy(ordered, ({ date }) => yearOf(date) + Number(date.slice(5) > to));
}

function span(year: number, { from, to }: Definition) {
  const firstDay = dayNumber(`${from > to ? year - 1 : year}-${from}`);
  // In most years a window to 29 February ends on the 28th.
  const lastDay = to === "02-29" ? dayNumberOf(year, 3, 0) : dayNumber(`${year}-${to}`);
  return { firstDay, lengthDays: lastDay - firstDay + 1 };
}

function summarize(window: Window, definition: Definition): Estimable<Measurement> {
  const { days, lengthDays } = window;
  const spotReadings = definition.statistic === "site-mean";
  const usual = spotReadings ? USUAL_VISITS : Math.ceil(USUAL_COVERAGE * lengthDays);
  const needed = definition.minDays ?? usual;
  if (days.length < needed) {
    const reason = `Only ${days.length} of the window's ${lengthDays} days have a reading of ${definition.variable}, and ${needed} are needed. Add readings, or lower minDays.`;
    return notEstimable("too_few_days", reason);
  }

  const statistic = STATISTICS[definition.statistic];
  const result = statistic.compute(window, definition);
  if (!result.estimable) return result;

  const gaps = !spotReadings && days.length < lengthDays;
  return {
    estimable: true,
    value: result.value,
    se: standardError(result.variance ?? Number.NaN),
    n: days.length,
    unit: statistic.unit(definition.unit),
    notes: gaps ? [`From readings on ${days.length} of ${lengthDays} days.`] : [],
  };
}
