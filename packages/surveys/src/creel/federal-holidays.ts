import { dayNumberOf, weekdayOf } from "../calendar.ts";

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];

/** The days on which a year's US federal holidays are observed (5 U.S.C. 6103), as day numbers. */
export function federalHolidays(year: number): number[] {
  const fixed = (month: number, date: number) => observed(dayNumberOf(year, month, date));

  function firstFrom(month: number, date: number, weekday: number): number {
    const day = dayNumberOf(year, month, date);
    return day + ((weekday - weekdayOf(day) + 7) % 7);
  }

  return [
    fixed(1, 1),
    ...(year >= 1986 ? [firstFrom(1, 15, MONDAY)] : []),
    firstFrom(2, 15, MONDAY),
    firstFrom(5, 25, MONDAY),
    ...(year >= 2021 ? [fixed(6, 19)] : []),
    fixed(7, 4),
    firstFrom(9, 1, MONDAY),
    firstFrom(10, 8, MONDAY),
    fixed(11, 11),
    firstFrom(11, 22, THURSDAY),
    fixed(12, 25),
  ];
}

export function isWeekend(day: number): boolean {
  return weekdayOf(day) === SATURDAY || weekdayOf(day) === SUNDAY;
}

function observed(day: number): number {
  if (weekdayOf(day) === SATURDAY) return day - 1;
  return weekdayOf(day) === SUNDAY ? day + 1 : day;
}
