import type { Column, StoredRow } from "@yearclass/domain";
import type { PendingSample } from "./pending-sample.ts";
import type { SampleCollector } from "./sample-collector.ts";

interface UnassignedRow {
  row: number;
  /** Undefined where the key could not be read. */
  keys: (StoredRow[number] | undefined)[];
  /** Where only the day or the month is at fault. */
  year: number | undefined;
  /** How many samples had been opened before it. */
  after: number;
}

const MOST_SEARCHED = 200;

/**
 * Rows whose sample cannot be identified, as when the date is unreadable. Leaving out such a fish
 * alone would bias its sample's catch, so each sample that it may belong to is set aside with it.
 */
export class UnassignedRows {
  readonly #collector: SampleCollector;
  readonly #keyColumns: Column[];
  readonly #thisYear: number;
  readonly #unassigned = new Map<string, UnassignedRow>();

  constructor(collector: SampleCollector, columns: Column[], today: string) {
    this.#thisYear = Number(today.slice(0, 4));
    this.#collector = collector;
    this.#keyColumns = columns.filter(({ level }) => level === "key");
  }

  /** `dateText` is the date as written, if it could not be read. */
  add(row: number, keys: UnassignedRow["keys"], dateText = ""): void {
    const after = this.#collector.samples.length;
    const year = Number(/\b(?:19|20)\d\d\b/.exec(dateText)?.[0]) || undefined;
    const identity = JSON.stringify([keys, year, after]);
    if (keys.some(Boolean) && !this.#unassigned.has(identity))
      this.#unassigned.set(identity, { row, keys, year, after });
  }

  /** In a sorted file these are its neighbours; in another, all that agree in the readable keys. */
  rejectTheirSamples(): void {
    const collector = this.#collector;
    let searches = 0;
    for (const { row, keys, year, after } of this.#unassigned.values()) {
      const [waterbody] = keys;
      let candidates: Iterable<PendingSample> = collector.samples.slice(
        Math.max(0, after - 1),
        after + 1,
      );
      if (!collector.isSorted && waterbody) candidates = collector.samplesOf(String(waterbody));
      else if (!collector.isSorted && searches++ < MOST_SEARCHED) candidates = collector.samples;
      for (const sample of candidates) {
        // A future year is itself the typo, so it rules no sample out.
        if (year !== undefined && year <= this.#thisYear && sample.year !== year) continue;
        if (sample.rejectedAt === 0 && this.#agrees(sample, keys)) collector.reject(sample, row);
      }
    }
  }

  #agrees(sample: PendingSample, keys: UnassignedRow["keys"]): boolean {
    return this.#keyColumns.every(({ field }, at) => {
      const key = keys[at];
      if (key === undefined || field === "time") return true;
      if (at === 0) return sample.waterbody.toLowerCase() === String(key).toLowerCase();
      return (sample.fields[field] ?? null) === key;
    });
  }
}
