import { groupBy, type NotEstimable } from "@yearclass/stats";
import type { RecruitmentData } from "../year-class-row.ts";
import { chooseScale, toScale } from "./abundance-scale.ts";
import type { Trial, Trials } from "./blend.ts";
import { fitModel } from "./fit-model.ts";
import { type Forecaster, forecasterOf } from "./forecaster.ts";
import { checkHistory, type Survey, yearClassesOf } from "./history.ts";
import type { Target } from "./state-space/project.ts";

/** Members are weighted by their hindcasts of this many preceding year classes. */
const TRIAL_YEARS = 15;
/** Each year, up to this many surveys are also hindcast as though their waterbody had no past. */
const STRANGER_TRIALS = 100;

/** The forecaster as it stood before one year class was surveyed, and what it then had to forecast. */
export interface Origin {
  yearClass: number;
  history: Survey[];
  surveys: Survey[];
  forecaster: ({ estimable: true } & Forecaster) | NotEstimable;
}

export function targetOf({ waterbody, yearClass, spawners, covariates, stages }: Survey): Target {
  return { waterbody, yearClass, inputs: { spawners, covariates, stages } };
}

/**
 * Walks through the year classes from `from` on, fitting each time to the earlier ones only. The
 * last origin, at Infinity, has seen everything: it is the forecaster that a run issues. There is
 * no other way to make one, so a hindcast cannot differ from the real thing.
 */
export function* replay(
  data: Omit<RecruitmentData, "rows">,
  allSurveys: readonly Survey[],
  options: { from: number; weakBelow?: number | undefined },
): Generator<Origin> {
  const byYearClass = groupBy(allSurveys, (survey) => survey.yearClass);
  const yearClasses = [...yearClassesOf(allSurveys), Infinity];
  const first = yearClasses.findIndex((yearClass) => yearClass >= options.from);
  const past: ({ root: boolean } & Trials)[] = [];

  for (const yearClass of yearClasses.slice(Math.max(0, first - TRIAL_YEARS))) {
    const history = allSurveys.filter((survey) => survey.yearClass < yearClass);
    const surveys = byYearClass.get(yearClass) ?? [];
    const wanted = yearClass >= options.from;
    const check = checkHistory(history);
    if (!check.estimable) {
      if (wanted) yield { yearClass, history, surveys, forecaster: check };
      continue;
    }

    const scale = chooseScale(history.map((survey) => survey.recruits));
    const alike = past.filter(({ root }) => root === scale.root);
    const trials = wanted
      ? {
          known: alike.flatMap((year) => year.known),
          strangers: alike.flatMap((year) => year.strangers),
        }
      : null;
    const forecaster = forecasterOf(
      fitModel({ data, surveys: history, scale, trials, weakBelow: options.weakBelow }),
    );
    if (wanted)
      yield { yearClass, history, surveys, forecaster: { estimable: true, ...forecaster } };

    past.push({ root: scale.root, ...trialsOf(forecaster, surveys) });
    if (past.length > TRIAL_YEARS) past.shift();
  }
}

function trialsOf(forecaster: Forecaster, surveys: readonly Survey[]): Trials {
  const trialOf = (survey: Survey, target: Target): Trial => ({
    waterbody: survey.waterbody,
    yearClass: survey.yearClass,
    observed: toScale(forecaster.model.scale, survey.recruits),
    opinions: forecaster.opinions(target),
  });
  const stride = Math.ceil(surveys.length / STRANGER_TRIALS);

  return {
    known: surveys.map((survey) => trialOf(survey, targetOf(survey))),
    strangers: surveys
      .filter(({ yearClass }, row) => forecaster.model.region && (row + yearClass) % stride === 0)
      .map((survey) =>
        trialOf(survey, { ...targetOf({ ...survey, spawners: null }), waterbody: null }),
      ),
  };
}
