import type { WaterbodyRecords } from "@yearclass/domain";
import { at, groupBy, range } from "@yearclass/stats";
import { dateOfDay, dayNumber, dayNumberOf, monthOf, yearOf } from "../calendar.ts";
import { inOrder } from "../sample-order.ts";
import { CreelSurvey } from "./creel-survey.ts";
import { federalHolidays, isWeekend } from "./federal-holidays.ts";

export type Counts = NonNullable<WaterbodyRecords["creel-counts"]>[number];
export type Interview = NonNullable<WaterbodyRecords["creel-interviews"]>[number];
export type DayType = "weekday" | "weekend";

export interface CreelSeason {
  year: number;
  settings: CreelSurvey;
  /** The open days in order, by date. */
  calendar: Map<string, DayType>;
  counts: Counts[];
  interviews: Interview[];
  /** The year's counts and interviews that fall on closed days or outside every season. */
  leftOut: number;
  /** Another season starts in the same year. */
  rivalled: boolean;
}

const DEFAULTS = CreelSurvey.parse({ waterbody: "any" });

/** Sorts a waterbody's creel records into seasons, one for each year. */
export function creelSeasons(
  records: WaterbodyRecords,
  surveys: readonly CreelSurvey[],
): CreelSeason[] {
  const ordered = inOrder(surveys, (survey) => [survey.season?.from, JSON.stringify(survey)]);
  const standing = ordered.find(({ season }) => !season) ?? DEFAULTS;
  const dated = ordered.flatMap((survey) => (survey.season ? { survey, ...survey.season } : []));

  function seasonYear({ date }: { date: string }): number {
    return yearOf(dated.find(({ from, to }) => from <= date && date <= to)?.from ?? date);
  }

  const counts = inOrder(records["creel-counts"], ({ date, period }) => [date, period]).map(
    (sample) => ({
      ...sample,
      rows: inOrder(sample.rows, (row) => [row.site, row.anglerType, row.count]),
    }),
  );
  const interviews = inOrder(records["creel-interviews"], (one) => [
    one.date,
    one.interview,
    one.site,
  ]);
  const countsByYear = groupBy(counts, seasonYear);
  const interviewsByYear = groupBy(interviews, seasonYear);
  const years = [...new Set([...countsByYear.keys(), ...interviewsByYear.keys()])];

  return years
    .sort((left, right) => left - right)
    .map((year) => {
      const own = dated.filter(({ from }) => yearOf(from) === year);
      const settings = own[0]?.survey ?? standing;
      const all = {
        counts: countsByYear.get(year) ?? [],
        interviews: interviewsByYear.get(year) ?? [],
      };
      const days = settings.season
        ? range(dayNumber(settings.season.from), dayNumber(settings.season.to) + 1)
        : daysOfMonthsSampled([...all.counts, ...all.interviews]);

      // A day at the end of last year's season is not expanded a second time.
      const ownDays = days.filter((day) => seasonYear({ date: dateOfDay(day) }) === year);
      const calendar = openDays(ownDays, year, settings);
      const isOpen = ({ date }: { date: string }) => calendar.has(date);
      const kept = { counts: all.counts.filter(isOpen), interviews: all.interviews.filter(isOpen) };
      const leftOut = [...all.counts, ...all.interviews].filter((sample) => !isOpen(sample)).length;
      return { year, settings, calendar, ...kept, leftOut, rivalled: own.length > 1 };
    });
}

function daysOfMonthsSampled(samples: readonly { date: string }[]): number[] {
  const year = yearOf(at(samples, 0).date);
  const months = new Set(samples.map(({ date }) => monthOf(date)));
  return range(1, 13)
    .filter((month) => months.has(month))
    .flatMap((month) => range(dayNumberOf(year, month, 1), dayNumberOf(year, month + 1, 1)));
}

function openDays(days: number[], year: number, settings: CreelSurvey): Map<string, DayType> {
  // A New Year's Day on a Saturday is observed in the year before.
  const federal = settings.federalHolidays ? range(year, year + 3).flatMap(federalHolidays) : [];
  const holidays = new Set([...federal, ...settings.holidays.map(dayNumber)]);
  const isClosed = (date: string) =>
    settings.closedDays.some((closed) =>
      typeof closed === "string" ? closed === date : closed.from <= date && date <= closed.to,
    );

  const calendar = new Map<string, DayType>();
  for (const day of days) {
    const date = dateOfDay(day);
    if (!isClosed(date))
      calendar.set(date, isWeekend(day) || holidays.has(day) ? "weekend" : "weekday");
  }
  return calendar;
}
