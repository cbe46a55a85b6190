import type { Season, WaterbodyRecords } from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";
import { idsOf } from "../sample-order.ts";
import { type AgedRow, type AgeLengthKey, ageLengthKey } from "./age-length-key.ts";
import { type AgedSample, agedSamples } from "./aged-samples.ts";

export interface SeasonKey extends AgeLengthKey {
  sources: string[];
  /** The fish of each aged sample. */
  samples: AgedRow[][];
  /** The age that stands for itself and all older ones, if the season has a plus group. */
  plusAge: number | undefined;
}

/** Finds the key of some species in one season, if anybody aged them then. */
export type SeasonKeys = (
  when: { year: number; season: Season },
  species: readonly string[],
  widthMm: number,
) => SeasonKey | undefined;

export function seasonKeys(records: WaterbodyRecords): SeasonKeys {
  const built = new Map<string, SeasonKey | undefined>();
  let bySeason: Map<string, AgedSample[]> | undefined;

  return ({ year, season }, species, widthMm) => {
    const name = `${year} ${season} ${widthMm} ${species.join("\n")}`;
    if (!built.has(name)) {
      bySeason ??= groupBy(agedSamples(records), (one) => `${one.year} ${one.season}`);
      const ofSeason = bySeason.get(`${year} ${season}`) ?? [];
      const samples = ofSeason.filter((sample) => species.includes(sample.species));
      const rows = samples.flatMap((sample) => sample.rows);
      const key = ageLengthKey(rows, widthMm);
      const plusAge = rows.find(({ plusGroup }) => plusGroup)?.age;
      built.set(
        name,
        key && {
          ...key,
          sources: idsOf(samples),
          samples: samples.map((sample) => sample.rows),
          plusAge,
        },
      );
    }
    return built.get(name);
  };
}
