import { at, readable, sum } from "@yearclass/stats";
import {
  type CensusEstimate,
  type CensusSample,
  schnabel,
  schumacherEschmeyer,
} from "./multiple-census.ts";
import { nameOf, type Stratum } from "./strata.ts";

interface StratumEstimate {
  value: number;
  variance: number;
  recaptured: number;
  notes: string[];
}

/** By Schnabel where marks were looked for on several days, and otherwise by Chapman. */
export function estimateStratum(stratum: Stratum): StratumEstimate {
  const dated = stratum.rows.filter(({ date }) => date !== undefined);
  const rows = dated.length > 0 ? dated : stratum.rows;
  const days = rows.filter(({ examined }) => examined > 0);
  const recaptureDays = days.filter(({ marked }) => marked > 0);
  const recaptured = sum(days.map((day) => day.recaptured));
  const { notes, ...estimate } =
    recaptureDays.length > 1
      ? multipleCensus(days, recaptured)
      : { ...chapman(recaptureDays[0] ?? at(rows, rows.length - 1)), notes: [] };

  if (rows.length < stratum.rows.length) {
    notes.push("A row with no date was left out, since the dated rows are of the same fish.");
  }
  const name = nameOf(stratum);
  return {
    ...estimate,
    recaptured,
    notes: notes.map((note) => (name ? `${name}: ${note}` : note)),
  };
}

/** Chapman's (1951) estimator, with Seber's (1970) variance. */
function chapman({ marked: m, examined: c, recaptured: r }: CensusSample): {
  value: number;
  variance: number;
} {
  return {
    value: ((m + 1) * (c + 1)) / (r + 1) - 1,
    variance: ((m + 1) * (c + 1) * (m - r) * (c - r)) / ((r + 1) ** 2 * (r + 2)),
  };
}

function multipleCensus(
  days: readonly CensusSample[],
  recaptured: number,
): Omit<StratumEstimate, "recaptured"> {
  const estimate = schnabel(days, "chapman");
  const notes = [
    `Schnabel's estimate from ${days.length} days, in Chapman's form, is ${inWords(estimate)}.`,
  ];
  if (recaptured > 0) {
    notes.push(
      `In its original form it is ${inWords(schnabel(days, "original"))}.`,
      `Schumacher and Eschmeyer's estimate is ${inWords(schumacherEschmeyer(days))}.`,
    );
  }
  if (days.some(({ marked }, day) => marked < (days[day - 1]?.marked ?? 0))) {
    notes.push(
      "The marks fall from one day to the next. Check that marked is all the marks at large before each day, and not that day's new ones.",
    );
  }
  return { value: estimate.value, variance: estimate.variance, notes };
}

function inWords({ value, lower, upper }: CensusEstimate): string {
  if (lower === 0) return `${readable(value)} fish, with too few days for limits`;
  const limits = Number.isFinite(upper)
    ? `limits ${readable(lower)} to ${readable(upper)}`
    : `lower limit ${readable(lower)}, and no upper one`;
  return `${readable(value)} fish (95% ${limits})`;
}
