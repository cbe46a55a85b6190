import { range } from "@yearclass/stats";
import type { AgeFate } from "../per-recruit/age-schedule.ts";
import type { Start, Stock } from "./stock.ts";

/** One year's outcome in every draw. */
export interface YearDraws {
  adults: Float64Array;
  harvest: Float64Array;
  yieldKg: Float64Array;
}

/** Each year the adults spawn, all ages are fished and die, and the survivors grow a year older. */
export function projectDraws(
  stock: Stock,
  start: Start,
  schedule: AgeFate[],
  years: number,
): YearDraws[] {
  const delay = stock.spawningDelayYears ?? 0;
  const column = () => new Float64Array(start.draws.length);
  const outcomes = range(0, years).map(() => ({
    adults: column(),
    harvest: column(),
    yieldKg: column(),
  }));

  for (const [draw, atAge] of start.draws.entries()) {
    const fish = Float64Array.from(atAge);
    for (const [step, outcome] of outcomes.entries()) {
      let [adults, harvest, yieldKg] = [0, 0, 0];
      for (let position = fish.length - 1; position >= 0; position--) {
        const fate = schedule[position] as AgeFate;
        const alive = fish[position] as number;
        adults += alive * fate.mature;
        harvest += alive * fate.harvested;
        yieldKg += alive * fate.harvestedKg;
        if (position + 1 < fish.length) fish[position + 1] = alive * fate.survival;
      }

      outcome.adults[draw] = adults;
      outcome.harvest[draw] = harvest;
      outcome.yieldKg[draw] = yieldKg;

      const spawners = outcomes[step - delay]?.adults[draw] ?? null;
      const recruits = spawners === 0 ? 0 : stock.recruitment(draw, stock.year + step, spawners);
      fish[0] = start.age1PerRecruit * recruits;
    }
  }
  return outcomes;
}
