import type { Row } from "@yearclass/tables";
import type { Doubt, Fault, ImportWarning, Sample } from "../reading.ts";

const MOST_KEPT = 100;
const MOST_DOUBTS = 5000;
const LONGEST_VALUE = 200;

/** The file's columns that a finding is about, or the product's name where it has none. */
interface Place {
  positions: number[];
  column: { name: string };
}

/** Collects a reading's faults and warnings, keeping the first hundred of each. */
export class Findings {
  readonly errors: Fault[] = [];
  errorCount = 0;
  /** The sample of the row that is being judged, which any warning is then about. */
  sample: Sample | undefined;
  readonly #doubts = new Map<string, Doubt>();
  readonly #warnings = new Map<string, ImportWarning & { count: number }>();
  readonly #headers: string[];

  constructor(headers: string[]) {
    this.#headers = headers;
  }

  locate(row: Row, place: Place | undefined, message: string): Fault {
    const { positions = [], column } = place ?? {};
    const cells = positions.map((position) => row.cells[position]?.trim() ?? "");
    return {
      row: row.number,
      column:
        positions.map((position) => this.#headers[position]).join(", ") || (column?.name ?? ""),
      value: storable(cells.some(Boolean) ? cells.join(", ") : ""),
      message: row.origin ? `In ${row.origin}: ${message}` : message,
    };
  }

  addFault(fault: Fault): void {
    if (this.errorCount++ < MOST_KEPT) this.errors.push(fault);
  }

  /** Cases with one code and subject are counted, and only the first is described. */
  warn(
    code: string,
    subject: string,
    describe: () => Omit<ImportWarning, "code">,
    about?: Pick<Doubt, "species" | "factor">,
  ): void {
    const { sample } = this;
    const first = (): ImportWarning => ({ code, ...describe(), ...(sample && placeOf(sample)) });
    const key = `${code} ${subject}`;
    const known = this.#warnings.get(key);
    if (known) known.count++;
    else if (this.#warnings.size < MOST_KEPT) this.#warnings.set(key, { ...first(), count: 1 });
    if (!sample) return;

    const { kind, waterbody, year, number } = sample;
    const ofSurvey = `${key} ${kind} ${year} ${waterbody}`;
    if (!this.#doubts.has(ofSurvey) && this.#doubts.size < MOST_DOUBTS)
      this.#doubts.set(ofSurvey, {
        ...first(),
        ...about,
        kind,
        year,
        samples: new Set(),
        count: 0,
      });
    const doubt = this.#doubts.get(ofSurvey);
    if (!doubt) return;
    doubt.count++;
    doubt.samples.add(number);
  }

  /** A warning about some sample other than the one being judged. */
  warnOf(sample: Sample, code: string, describe: () => Omit<ImportWarning, "code">): void {
    const judged = this.sample;
    this.sample = sample;
    this.warn(code, "", describe);
    this.sample = judged;
  }

  get doubts(): Doubt[] {
    return [...this.#doubts.values()];
  }

  get warnings(): ImportWarning[] {
    return [...this.#warnings.values()];
  }
}

/** Short, and without the NUL or half a character that Postgres refuses in JSON. */
function storable(text: string): string {
  return Buffer.from(text.slice(0, LONGEST_VALUE).replaceAll("\0", "")).toString();
}

/** Where a warning about a sample belongs. */
export function placeOf({
  waterbody,
  year,
  fields,
}: Pick<Sample, "waterbody" | "year" | "fields">): Pick<ImportWarning, "waterbody" | "date"> {
  return { waterbody, date: (fields.date ?? year ?? undefined)?.toString() };
}
