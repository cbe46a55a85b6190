import type { Evidence, Observation, WaterbodyEvidence } from "@yearclass/alerts";
import type { RunInputs, RunResults } from "@yearclass/contracts";
import { unitInWords, type YearClassRow } from "@yearclass/domain";
import type { ForecastSkill, RecruitmentForecast } from "@yearclass/forecasting";
import { groupBy } from "@yearclass/stats";
import { supportedSpawnerLevel } from "./supported-spawner-level.ts";

export interface AlertSources extends Pick<RunResults, "fit" | "regional"> {
  inputs: Pick<RunInputs, "data" | "units">;
  skill: ForecastSkill;
  weakBelow: number | undefined;
  /** Of the coming year class. */
  forecasts: readonly RecruitmentForecast[];
  spawningPotentials: ReadonlyMap<string, WaterbodyEvidence["spawningPotential"]>;
  nameOf: (waterbody: string) => string;
  recruitYearOffset: number;
  thisYear: number;
}

/** What the alert rules need to know of a run. */
export function alertEvidenceOf(sources: AlertSources): Evidence {
  const { inputs, fit, regional, skill, weakBelow, recruitYearOffset, thisYear } = sources;
  const rowsOf = groupBy(inputs.data.rows, (row) => row.waterbody);
  const forecasts = new Map(sources.forecasts.map((one) => [one.waterbody, one]));

  return {
    thisYear,
    recruitYearOffset,
    units: {
      spawners: unitInWords(inputs.units.spawners),
      recruits: unitInWords(inputs.units.recruits),
    },
    waterbodies: inputs.data.waterbodies.map(({ id }) => ({
      id,
      name: sources.nameOf(id),
      recruits: observations(rowsOf.get(id) ?? [], "recruits"),
      spawners: observations(rowsOf.get(id) ?? [], "spawners"),
      latestStocked: rowsOf.get(id)?.findLast((row) => row.stocked?.recruits !== undefined)
        ?.yearClass,
      forecast: forecasts.get(id),
      spawningPotential: sources.spawningPotentials.get(id),
    })),
    weakBelow,
    halfRecruitmentSpawners: supportedSpawnerLevel(fit),
    ...(regional.estimable &&
      regional.synchrony.estimable && { yearEffects: regional.synchrony.yearEffects }),
    ...(skill.estimable && {
      recentHindcasts: {
        ...skill.recent,
        failingCovariates: skill.covariates
          .filter(({ stoppedPredicting }) => stoppedPredicting)
          .map(({ name }) => name),
      },
    }),
  };
}

function observations(rows: readonly YearClassRow[], of: "recruits" | "spawners"): Observation[] {
  return rows
    .flatMap(({ yearClass, [of]: value }) => (value === null ? [] : { yearClass, value }))
    .sort((a, b) => a.yearClass - b.yearClass);
}
