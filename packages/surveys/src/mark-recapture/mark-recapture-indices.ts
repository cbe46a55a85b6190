import type { RecordOf, WaterbodyRecords } from "@yearclass/domain";
import { type Estimable, notEstimable, readable, sum } from "@yearclass/stats";
import type { DefinitionOf } from "../index-definition.ts";
import type { Finding, Measurement } from "../index-value.ts";
import { inOrder } from "../sample-order.ts";

import { estimateStratum } from "./estimate-stratum.ts";
import { nameOf, strataOf } from "./strata.ts";

type Row = RecordOf<"mark-recapture">["rows"][number];

/** With fewer recaptures a stratum's estimate tends to be low (Robson and Regier 1964). */
const FEW_RECAPTURES = 7;

export function markRecaptureIndices(
  records: WaterbodyRecords,
  definition: DefinitionOf<"mark-recapture">,
): Finding[] {
  const waterbody = records.waterbodies?.[0];
  return (records["mark-recapture"] ?? []).flatMap(({ id, year, species, rows }): Finding[] => {
    const chosen = inOrder(rows, ({ stratum, sex, date }) => [stratum, sex, date]).filter(
      ({ stratum }) => definition.strata?.includes(stratum ?? "") ?? true,
    );
    if (chosen.length === 0 || definition.species?.includes(species) === false) return [];

    const adults = abundance(chosen, definition.maxCv);
    if (definition.per === "waterbody") return [{ year, species, sources: [id], result: adults }];
    const sources = waterbody ? [id, waterbody.id] : [id];
    return [{ year, species, sources, result: perHectare(adults, waterbody?.areaHa) }];
  });
}

/** Strata are summed, and imprecise estimates screened out, as in Beard et al. (2003). */
function abundance(rows: readonly Row[], maxCv: number | null): Estimable<Measurement> {
  const impossible = rows.find((one) => one.recaptured > Math.min(one.marked, one.examined));
  if (impossible) {
    const { recaptured, marked, examined } = impossible;
    const reason = `${recaptured} recaptures cannot come from ${marked} marked and ${examined} examined fish. Correct the record.`;
    return notEstimable("impossible_recaptures", reason);
  }
  const { strata, totals } = strataOf(rows);
  const estimates = strata.map(estimateStratum);
  const n = sum(estimates.map(({ recaptured }) => recaptured));
  if (n === 0) {
    return notEstimable(
      "no_recaptures",
      "No marked fish was recaptured, so abundance has no upper bound.",
    );
  }

  const value = sum(estimates.map((estimate) => estimate.value));
  const se = Math.sqrt(sum(estimates.map(({ variance }) => variance)));
  if (maxCv !== null && se / value > maxCv) {
    const reason = `The estimate of ${readable(value)} fish has a CV of ${readable((100 * se) / value)}%, above the limit of ${readable(100 * maxCv)}%.`;
    return notEstimable("cv_too_high", reason);
  }

  const sparse = estimates.filter(({ recaptured }) => recaptured < FEW_RECAPTURES).length;
  const notes = estimates.flatMap((estimate) => estimate.notes);
  if (sparse > 0) {
    notes.push(
      `Strata with fewer than ${FEW_RECAPTURES} recaptures, whose estimates may be low: ${sparse} of ${strata.length}.`,
    );
  }
  if (totals.length > 0) {
    notes.push(
      `Left out as totals of the other strata: ${totals.map((total) => nameOf(total) || "the row with no name").join("; ")}.`,
    );
  }
  return { estimable: true, value, se, n, unit: "fish", notes };
}

function perHectare(adults: Estimable<Measurement>, areaHa?: number): Estimable<Measurement> {
  if (!adults.estimable) return adults;
  if (!areaHa) {
    return notEstimable(
      "no_area",
      "The waterbody has no area. Give its area_ha in a waterbodies file.",
    );
  }
  const se = adults.se === null ? null : adults.se / areaHa;
  return { ...adults, value: adults.value / areaHa, se, unit: "fish per ha" };
}
