import { type Fields, findUnit, headerKey, metricUnitFor, type StoredRow } from "@yearclass/domain";
import { median } from "@yearclass/stats";
import { quoted, type Row } from "@yearclass/tables";
import { wordsOf } from "./layout/header-words.ts";
import type { Plan } from "./layout/plan.ts";
import type { PendingSample } from "./pending-sample.ts";
import type { Findings } from "./quality/findings.ts";

/** With fewer readings in a usual day, they are visits and not a logger's. */
const FEWEST_LOGGED = 4;
const SHORTEST_DAY_SHARE = 0.75;
const MOST_VARIABLES = 1000;

/** Folds the readings of one day into their mean, minimum and maximum. */
export class DailyReadings {
  readonly #findings: Findings;
  readonly #days = new Map<
    PendingSample,
    { sum: number; count: number; min: number; max: number }
  >();
  readonly #units = new Map<unknown, string>();
  readonly #unitAt: number;
  /** In a file with no times of day, two values for one day contradict each other. */
  readonly hasTimes: boolean;

  constructor(plan: Plan, findings: Findings) {
    const { head } = plan.base;
    const dates = head.find(({ column }) => column.type === "date")?.positions ?? [];
    const isClock = (at: number) =>
      plan.sample.some(({ cells }) => /\d:\d\d|^\d{5}\.\d/.test(cells[at] ?? ""));
    const isTime = (at: number) =>
      wordsOf(plan.table.headers[at] ?? "").some((word) => /^(?:time|hour)$/.test(word));
    this.hasTimes = dates.some(isClock) || plan.ignored.some(isTime);
    this.#unitAt = head.findIndex(({ column }) => column.name === "unit");
    this.#findings = findings;
  }

  /** Adds a further reading to the day that `sample` opened. */
  add(sample: PendingSample, fields: Fields): void {
    const [first, value] = [Number(sample.fields.value), Number(fields.value)];
    const day = this.#days.get(sample) ?? { sum: first, count: 1, min: first, max: first };
    this.#days.set(sample, day);
    day.sum += value;
    day.count++;
    day.min = Math.min(day.min, value);
    day.max = Math.max(day.max, value);
  }

  /** Warns where one variable comes in units that are not converted into each other. */
  checkUnit(row: Row, head: StoredRow, { variable }: Fields): void {
    const written = head[this.#unitAt];
    if (typeof written !== "string") return;
    const known = findUnit(written);
    const unit = known ? metricUnitFor(known).symbol : written;
    const first = this.#units.get(variable);
    if (first === undefined && this.#units.size < MOST_VARIABLES) this.#units.set(variable, unit);
    if (first === undefined || first === unit || headerKey(first) === headerKey(unit)) return;
    const message = `${quoted(String(variable))} is in ${unit} here and in ${first} above, and the two were not converted. Give all its readings in one unit.`;
    this.#findings.warn("mixed-units", String(variable), () => ({ row: row.number, message }));
  }

  /** Writes each day's summary into its sample. */
  finish(): void {
    const [first] = this.#days.keys();
    if (!first) return;
    const message = "Readings within a day were kept as its mean, minimum and maximum.";
    this.#findings.warn("daily-means", "", () => ({ row: first.firstRow, message }));

    const usual = median([...this.#days.values()].map(({ count }) => count));
    for (const [sample, { sum, count, min, max }] of this.#days) {
      if (min < max) {
        const value = Number((sum / count).toPrecision(12));
        Object.assign(sample.fields, { value, valueMin: min, valueMax: max });
      }
      if (usual < FEWEST_LOGGED || count >= usual * SHORTEST_DAY_SHARE) continue;
      const message = `This day has ${count} readings where ${usual} are usual, so its mean is of only part of the day.`;
      this.#findings.warnOf(sample, "part-of-day", () => ({ row: sample.firstRow, message }));
    }
  }
}
