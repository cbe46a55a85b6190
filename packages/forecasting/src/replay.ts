import type { RecruitmentData } from "@yearclass/domain";
import { checkHistory, type Survey, waterbodyIdsOf, yearClassesOf } from "@yearclass/recruitment";
import { at, type Estimable, groupBy } from "@yearclass/stats";
import { chooseScale } from "./abundance-scale.ts";
import { fitEnsemble } from "./fit-ensemble.ts";
import { type Forecaster, forecasterOf } from "./forecaster.ts";
import { type PastForecasts, pastForecastsOf, trialsOf } from "./past-forecasts.ts";
import type { CacheEntry, ReplayCache } from "./replay-cache.ts";

/** Members are weighted by their hindcasts of this many preceding year classes. */
const TRIAL_YEARS = 15;

/** One year class's surveys, and what the forecaster predicted for them from the earlier ones. */
export interface Origin {
  yearClass: number;
  /** How many year classes before it the forecaster's knowledge ended. */
  lead: number;
  surveys: Survey[];
  past: Estimable<PastForecasts>;
}

interface Replay {
  origins: Origin[];
  /** The forecaster that has seen everything, which is the one that a run issues. */
  latest(): Estimable<Forecaster>;
}

interface ReplayOptions {
  from: number;
  /** Over 1, a forecast sees no year class within so many of its own, and none of its row's inputs. */
  lead?: number;
  weakBelow?: number | undefined;
  cache?: ReplayCache | undefined;
}

/**
 * Walks through the year classes from `from` on, fitting each time to the earlier ones only. There
 * is no other way to make a forecaster, so a hindcast cannot differ from the real thing.
 */
export function replay(
  data: Omit<RecruitmentData, "rows">,
  allSurveys: readonly Survey[],
  { from, lead = 1, weakBelow, cache }: ReplayOptions,
): Replay {
  const byYearClass = groupBy(allSurveys, (survey) => survey.yearClass);
  const yearClasses = yearClassesOf(allSurveys);
  const years = yearClasses.map((yearClass) => byYearClass.get(yearClass) ?? []);
  const ids = waterbodyIdsOf(data, allSurveys);
  const setup = [data.covariates, data.stages, ids.length > 1, weakBelow];
  const entries = cache?.entriesFor(setup, years) ?? years.map((): CacheEntry => ({}));

  /** Unweighted, a forecaster can only give its members' predictions. */
  function forecasterAt(step: number, options: { weighted: boolean }): Estimable<Forecaster> {
    const before = yearClasses[step] ?? Infinity;
    const surveys = allSurveys.filter((survey) => survey.yearClass < before);
    const check = checkHistory(surveys);
    if (!check.estimable) return check;

    const scale = chooseScale(surveys.map((survey) => survey.recruits));
    const alike = entries
      .slice(Math.max(0, step - TRIAL_YEARS), step)
      .flatMap(({ trials }) => (trials?.root === scale.root ? [trials] : []));
    const trials = options.weighted
      ? {
          known: alike.flatMap((year) => year.known),
          heldOutWaterbodies: alike.flatMap((year) => year.heldOutWaterbodies),
        }
      : null;
    const model = fitEnsemble({ data, ids, surveys, scale, trials, weakBelow });
    return { estimable: true, ...forecasterOf(model) };
  }

  const first = yearClasses.filter((yearClass) => yearClass < from).length;
  const stepsSeenFor = (target: number): number =>
    yearClasses.filter((yearClass) => yearClass <= target - lead).length;
  const origins: Origin[] = [];

  for (let step = Math.max(0, stepsSeenFor(from) - TRIAL_YEARS); step < years.length; step++) {
    const [surveys, known, weighted] = [
      at(years, step),
      at(entries, step),
      lead === 1 && step >= first,
    ];
    if (!(weighted ? known.forecasts : known.trials)) {
      const forecaster = forecasterAt(step, { weighted });
      if (!forecaster.estimable) known.forecasts = forecaster;
      else {
        known.trials = { root: forecaster.model.scale.root, ...trialsOf(forecaster, surveys) };
        if (weighted)
          known.forecasts = { estimable: true, ...pastForecastsOf(forecaster, surveys) };
      }
    }
    if (weighted && known.forecasts)
      origins.push({ yearClass: at(yearClasses, step), lead, surveys, past: known.forecasts });
  }

  for (const [step, yearClass] of yearClasses.entries()) {
    if (lead === 1 || step < first) continue;
    const forecaster = forecasterAt(stepsSeenFor(yearClass), { weighted: true });
    const surveys = at(years, step);
    const past: Origin["past"] = forecaster.estimable
      ? {
          estimable: true,
          ...pastForecastsOf(
            forecaster,
            surveys.map((survey) => unforeseen(survey, forecaster)),
          ),
        }
      : forecaster;
    origins.push({ yearClass, lead, surveys, past });
  }

  return { origins, latest: () => forecasterAt(years.length, { weighted: true }) };
}

/** Years ahead, only what never changes about a waterbody is known. */
function unforeseen(survey: Survey, { waterbody }: Forecaster): Survey {
  return {
    ...survey,
    spawners: null,
    stages: {},
    covariates: waterbody(survey.waterbody)?.covariates ?? {},
  };
}
