import { coversSpecies } from "@yearclass/domain";
import { type Estimable, groupBy, notEstimable, sum } from "@yearclass/stats";
import { dayNumber } from "../calendar.ts";
import { describeSurvey } from "./group-surveys.ts";
import { type Haul, wasRecording } from "./hauls.ts";

interface Choice {
  hauls: Haul[];
  /** With `hauls`, the samples of the same surveys that are marked as not valid. */
  considered: Haul[];
  notes: string[];
}

const MOST_SURVEYS_NAMED = 4;
/** A break of more than this, within a season, makes another time of year. */
const ANOTHER_TIME_DAYS = 60;

const BY_CATCH = notEstimable(
  "by_catch",
  "The crew was after other species, so a sample without this one is no zero. If it recorded this one too, add it to species_recorded.",
);
const NONE_VALID = notEstimable("not_valid", "Every sample is marked as not valid.");

/** The design that a waterbody's hauls have had in most years. The empty one is the plain gear. */
export function usualDesign(history: readonly Haul[]): string {
  const years = [...groupBy(history, ({ survey }) => survey.design ?? "")].map(
    ([design, hauls]) => ({ design, years: new Set(hauls.map(({ year }) => year)).size }),
  );
  return years.sort((left, right) => right.years - left.years)[0]?.design ?? "";
}

/**
 * Of one season's hauls, those that give these species' catch rate. Unlike surveys are never
 * pooled, and the notes name any that are left out. Undefined if the season says nothing of them.
 */
export function chooseHauls(
  season: readonly Haul[],
  members: readonly string[],
  usual: string,
  poolsAllTimes = false,
): (Estimable<Choice> & Pick<Choice, "considered">) | undefined {
  const caught = (haul: Haul) => members.some((species) => haul.fish.has(species));
  const records = (haul: Haul) => members.every((species) => wasRecording(haul, species));

  const methods = groupBy(season, ({ survey }) => `${survey.design} ${survey.targetSpecies}`);
  const candidates = [...methods.values()].flatMap((all) => {
    const recording = all.filter(records);
    // With a catch in every sample, no zero need be assumed.
    if (recording.length === 0) return all.every(caught) ? [all] : [];
    return [recording];
  });
  if (candidates.length === 0)
    return season.some(caught) ? { ...BY_CATCH, considered: [...season] } : undefined;

  const merits = (hauls: Haul[]): number[] => {
    const { design = "", targetSpecies } = hauls[0]?.survey ?? {};
    const isTarget = targetSpecies?.some((name) => members.some((one) => coversSpecies(name, one)));
    const valid = hauls.filter(({ isValid }) => isValid).length;
    return [
      valid > 0,
      hauls.some(records),
      isTarget === true,
      design === "",
      design === usual,
      valid,
    ].map(Number);
  };
  const best = candidates.reduce((held, next) =>
    isGreater(merits(next), merits(held)) ? next : held,
  );

  const seasons = [...groupBy(best, ({ season }) => season).values()];
  const considered = poolsAllTimes ? best : seasons.flatMap((all) => atOneTimeOfYear(all, caught));
  const hauls = considered.filter(({ isValid }) => isValid);
  if (hauls.length === 0) return { ...NONE_VALID, considered };

  const pooled = surveysOf(hauls);
  const leftOut = surveysOf(candidates.flat()).filter((survey) => !pooled.includes(survey));
  const design = pooled[0]?.design ?? "";
  const notes = [
    pooled.length > 1 && `It pools ${pooled.length} surveys: ${listed(pooled)}.`,
    leftOut.length > 0 &&
      `It is from the survey of ${listed(pooled)}. Surveys of another design, purpose or time of year are left out: ${listed(leftOut)}.`,
    design !== usual &&
      `Its design is ${design || "the plain gear"}, and that of most years is ${usual || "the plain gear"}.`,
    !hauls.some(records) &&
      "The crew was after other species, and may not have taken all of these.",
    considered.length > hauls.length &&
      `Samples left out as not valid: ${considered.length - hauls.length}.`,
  ];
  return { estimable: true, hauls, considered, notes: notes.filter((note) => note !== false) };
}

/**
 * Surveys of one season that lie months apart are unlike, so the largest is kept with those near it.
 * With no stated target, one that took only other fish was after those, and gives way.
 */
function atOneTimeOfYear(hauls: Haul[], caught: (haul: Haul) => boolean): Haul[] {
  const times: Haul[][] = [];
  let end = -Infinity;
  for (const [{ from, to }, own] of groupBy(hauls, ({ survey }) => survey)) {
    if (dayNumber(from) - end > ANOTHER_TIME_DAYS) times.push([]);
    times.at(-1)?.push(...own);
    end = Math.max(end, dayNumber(to));
  }
  const merits = (time: Haul[]): number[] => {
    const isForOthers =
      !time.some(caught) && time.some(({ fish, recorded }) => !recorded && fish.size > 0);
    const valid = time.filter(({ isValid }) => isValid);
    return [Number(valid.length > 0 && !isForOthers), sum(valid.map(({ samples }) => samples))];
  };
  return times.reduce((held, next) => (isGreater(merits(held), merits(next)) ? held : next));
}

function isGreater(left: number[], right: number[]): boolean {
  return (left.map((value, at) => value - (right[at] ?? 0)).find(Boolean) ?? 0) > 0;
}

function surveysOf(hauls: readonly Haul[]): Haul["survey"][] {
  return [...new Set(hauls.map(({ survey }) => survey))];
}

function listed(surveys: Haul["survey"][]): string {
  const more = surveys.length - MOST_SURVEYS_NAMED;
  return [
    ...surveys.slice(0, MOST_SURVEYS_NAMED).map(describeSurvey),
    ...(more > 0 ? [`${more} more`] : []),
  ].join("; ");
}
