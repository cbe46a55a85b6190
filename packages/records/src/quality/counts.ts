import { cleanText, type StoredRow, type ValidationError } from "@yearclass/domain";
import type { Row } from "@yearclass/tables";
import { numbersAmong } from "../layout/column-values.ts";
import type { Plan } from "../layout/plan.ts";
import type { Reader } from "../layout/readers.ts";
import type { PendingSample } from "../pending-sample.ts";
import type { Findings } from "./findings.ts";

const MEASURES = ["length_mm", "weight_g", "age"];
const SHORTEST_REPEAT = 4;
const LARGE_COUNT = 8;

/** Questions counts that are missing, or that may not mean "this many such fish". */
export class Counts {
  readonly #plan: Plan;
  readonly #findings: Findings;
  /** Places among a row's values. */
  readonly #counts: number[];
  readonly #measures: number[];
  readonly #weight: number;
  readonly #length: number;
  /** Whether any of the first rows has a count, so that one without is an exception. */
  readonly #hasNumbers: boolean;
  #run:
    | { sample: PendingSample; species: unknown; count: number; row: Row; rows: number }
    | undefined;

  constructor(plan: Plan, findings: Findings) {
    const readers = (plan.spread[0] ?? plan.base).row;
    const given = (test: (reader: Reader) => boolean) =>
      readers.flatMap((reader, at) => (reader.positions.length > 0 && test(reader) ? at : []));
    const place = (name: string) => given(({ column }) => column.name === name)[0] ?? -1;
    this.#plan = plan;
    this.#findings = findings;
    this.#counts = given(({ column }) => typeof column.blank === "object");
    this.#measures = given(({ column }) => MEASURES.includes(column.name));
    [this.#weight, this.#length] = [place("weight_g"), place("length_mm")];
    const positions = this.#counts.flatMap((at) => readers[at]?.positions ?? []);
    const cells = plan.sample.flatMap((row) =>
      positions.map((position) => row.cells[position] ?? ""),
    );
    this.#hasNumbers = numbersAmong(cells).length > 0;
  }

  isMeasured(values: StoredRow): boolean {
    for (const at of this.#measures) if (values[at] !== null) return true;
    return false;
  }

  /** Judges a row before its blanks are filled, and gives the fault that it has, if any. */
  check(
    row: Row,
    readers: Reader[],
    values: StoredRow,
    sample: PendingSample,
  ): ValidationError | undefined {
    for (const at of this.#counts) {
      const [count, reader] = [values[at], readers[at] as Reader];
      if (count === 1) continue;
      if (!this.isMeasured(values)) {
        const error = count === null ? this.#missing(row, reader, values) : undefined;
        if (error) return error;
      } else if (typeof count === "number") this.#measured(row, readers, at, values, sample);
    }
    return undefined;
  }

  isSeveral(values: StoredRow): boolean {
    const [at] = this.#counts;
    return at !== undefined && Number(values[at]) > 1;
  }

  #missing(row: Row, reader: Reader, values: StoredRow): ValidationError | undefined {
    const { name, blank } = reader.column;
    if (reader.needsValue || typeof blank !== "object") return undefined;
    const isWritten = reader.positions.some((position) => cleanText(row.cells[position] ?? ""));
    const isUncounted = this.#counts.every((at) => values[at] === null);
    if (isWritten && isUncounted && this.#hasNumbers) {
      const message =
        "This says that the fish were not counted, so the sample's catch is not known. Give the count.";
      return { column: name, message };
    }
    // A column that is blank throughout is only a template's, beside a row for each fish.
    if (!isWritten && !this.#hasNumbers && blank.means === 1) return undefined;
    const message = `This is blank beside a species, and ${name} was read as ${blank.means}. If the fish were not counted, give the number or remove the ${this.#plan.kind.noun}.`;
    this.#warn("blank-count", row, reader, message, values);
    return undefined;
  }

  #measured(row: Row, readers: Reader[], at: number, values: StoredRow, sample: PendingSample) {
    const [count, reader] = [Number(values[at]), readers[at] as Reader];
    if (count === 0) {
      const message =
        "This fish was measured, but its count is 0, so it is not in the catch. Correct the count if it was caught.";
      this.#warn("measured-zero-count", row, reader, message, values);
      return;
    }
    const weight = readers[this.#weight];
    if (weight && values[this.#weight] !== null && (values[this.#length] ?? null) === null) {
      const message = `This was read as the weight of each of the ${count} fish. If it is theirs together, head the column "Batch weight".`;
      this.#warn("batch-weight", row, weight, message, values);
    }

    const run = this.#run;
    const goesOn = run?.sample === sample && run.species === values[0] && run.count === count;
    if (!run || !goesOn || row.number !== run.row.number + run.rows) {
      this.#run = { sample, species: values[0], count, row, rows: 1 };
      return;
    }
    run.rows++;
    const header = this.#plan.table.headers[reader.positions[0] ?? -1] ?? "";
    // Batches of two or three alike are common. A total is the number of rows, or else is large.
    const isTotal = /tot|catch|caught/i.test(header);
    const isSuspect =
      run.rows === count
        ? isTotal || count > 2
        : run.rows === SHORTEST_REPEAT && (isTotal || count >= LARGE_COUNT);
    if (isSuspect) {
      const message = `Measured fish in succession each have the count ${count}, and each row was read as that many fish. If it is the sample's total, remove the column, and give any unmeasured fish a row of their own.`;
      this.#warn("repeated-total", run.row, reader, message, values);
    }
  }

  /** In a column for each species, a blank is none caught, but NA may be none counted. */
  checkSpread(row: Row): void {
    for (const { own } of this.#plan.spread) {
      const reader = own.find(({ column }) => typeof column.blank === "object");
      const isWritten = reader?.positions.some((at) => /[^\s.–—-]/.test(row.cells[at] ?? ""));
      if (!reader || !isWritten || reader.read(row.cells) !== null) continue;
      const message =
        "This was read as none caught. If the species was not counted, list those that were under species_recorded.";
      this.#findings.warn("blank-count", "spread", () =>
        this.#findings.locate(row, reader, message),
      );
    }
  }

  #warn(code: string, row: Row, reader: Reader, message: string, [species]: StoredRow): void {
    const about = typeof species === "string" ? { species } : {};
    const describe = () => this.#findings.locate(row, reader, message);
    this.#findings.warn(code, reader.column.name, describe, about);
  }
}
