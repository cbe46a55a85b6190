import { MONTHS_OF_SEASON, type Season, seasonOf } from "@yearclass/domain";
import { at, compareText, groupBy } from "@yearclass/stats";
import { dayNumber, monthOf, yearOf } from "../calendar.ts";

/** What places a sample in a survey. */
export interface SurveyMember {
  date: string;
  survey?: string;
  gear?: string;
  targetSpecies?: string[];
}

/** Samples of one waterbody, gear, design and purpose, close in time. */
export interface FieldSurvey<Sample> {
  /** As the file or an edit named it. */
  name?: string;
  design?: string;
  targetSpecies?: string[];
  from: string;
  to: string;
  /** Those of its middle sample, so that 1 July and the new year never split it. */
  year: number;
  season: Season;
  samples: Sample[];
}

/** A crew that is away for longer has begun another survey. */
const LONGEST_BREAK_DAYS = 14;
/** A name such as "spring netting" may be used again each year. */
const LONGEST_NAMED_BREAK_DAYS = 150;
/** Sampling that goes on for longer, with no name, is a programme that spans seasons. */
const LONGEST_SURVEY_DAYS = 90;

/** The surveys that one waterbody's samples of one gear make, oldest first. */
export function groupSurveys<Sample extends SurveyMember>(
  samples: readonly Sample[],
): FieldSurvey<Sample>[] {
  const sorted = samples.toSorted((left, right) => compareText(left.date, right.date));
  const alike = groupBy(sorted, ({ survey, gear, targetSpecies }) =>
    [survey, gear, targetSpecies].join("\n"),
  );
  return [...alike.values()]
    .flatMap(splitAtBreaks)
    .flatMap(splitProgramme)
    .map(surveyOf)
    .sort((left, right) => compareText(left.from, right.from));
}

function splitAtBreaks<Sample extends SurveyMember>(samples: Sample[]): Sample[][] {
  const runs: Sample[][] = [];
  let last = -Infinity;
  for (const sample of samples) {
    const day = dayNumber(sample.date);
    if (day - last > (sample.survey ? LONGEST_NAMED_BREAK_DAYS : LONGEST_BREAK_DAYS)) runs.push([]);
    runs.at(-1)?.push(sample);
    last = day;
  }
  return runs;
}

function splitProgramme<Sample extends SurveyMember>(run: Sample[]): Sample[][] {
  const [first, last] = [at(run, 0), at(run, run.length - 1)];
  const longest = first.survey ? LONGEST_NAMED_BREAK_DAYS : LONGEST_SURVEY_DAYS;
  if (dayNumber(last.date) - dayNumber(first.date) <= longest) return [run];
  return [...groupBy(run, ({ date }) => `${yearOf(date)} ${seasonOf(date)}`).values()];
}

function surveyOf<Sample extends SurveyMember>(samples: Sample[]): FieldSurvey<Sample> {
  const { survey: name, gear: design, targetSpecies, date: from } = at(samples, 0);
  const middle = at(samples, Math.floor((samples.length - 1) / 2)).date;
  const to = at(samples, samples.length - 1).date;
  return {
    name,
    design,
    targetSpecies,
    from,
    to,
    year: yearOf(middle),
    season: seasonOf(middle),
    samples,
  };
}

/** The month that a sample counts in: its own, or else the nearest of its survey's season. */
export function monthInSurvey(date: string, { year, season }: FieldSurvey<unknown>): number {
  const months = MONTHS_OF_SEASON[season];
  const month = monthOf(date) + 12 * (yearOf(date) - year);
  return Math.min(Math.max(month, at(months, 0)), at(months, months.length - 1));
}

/** A survey in a few words, such as "2021-10-05 to 2021-10-07, mini fyke". */
export function describeSurvey({
  name,
  design,
  targetSpecies,
  from,
  to,
}: FieldSurvey<unknown>): string {
  const parts = [
    name,
    from === to ? from : `${from} to ${to}`,
    design ?? (targetSpecies && `for ${targetSpecies.join("/")}`),
  ];
  return parts.filter(Boolean).join(", ");
}
