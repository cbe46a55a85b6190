import { cleanText, type StoredRow, type ValidationError } from "@yearclass/domain";
import { isTotalLabel, type Row, Unreadable } from "@yearclass/tables";
import { DailyReadings } from "./daily-readings.ts";
import type { Plan, RecordReaders } from "./layout/plan.ts";
import type { Reader } from "./layout/readers.ts";
import { Skip } from "./layout/values.ts";
import type { PendingSample } from "./pending-sample.ts";
import { Counts } from "./quality/counts.ts";
import { Findings } from "./quality/findings.ts";
import { Plausibility } from "./quality/plausibility.ts";
import { RepeatedRows } from "./quality/repeated-rows.ts";
import { NOTATION_QUESTIONS } from "./questions/value-questions.ts";
import type { Fault } from "./reading.ts";
import {
  disagreement,
  fillBlanks,
  fishWithoutSpecies,
  mergedCount,
  missingEffort,
} from "./row-rules.ts";
import { SampleCollector } from "./sample-collector.ts";
import { UnassignedRows } from "./unassigned-rows.ts";

/** In a survey's totals, a second such row must be of another net or run. */
const DISTINCT_IN_TOTALS = ["species", "length_mm", "weight_g", "age", "sex", "origin"];

const HIDDEN =
  "This row is hidden in the sheet, and was read like the others. Delete it if it should not count.";

/** Reads rows one at a time into a collector of samples, and judges them. */
export class Scanner {
  readonly collector: SampleCollector;
  readonly findings: Findings;
  readonly plausibility: Plausibility;
  rowsRead = 0;
  rowsFiltered = 0;
  /** The samples and the faults of the row last scanned. */
  samples: PendingSample[] = [];
  faults: Fault[] = [];

  readonly #plan: Plan;
  readonly #unassigned: UnassignedRows;
  readonly #counts: Counts;
  readonly #repeats: RepeatedRows | undefined;
  readonly #days: DailyReadings | undefined;
  readonly #distinctBy: readonly string[] | undefined;
  readonly #headPositions: number[];
  readonly #sharesHeads: boolean;
  /** The last valid sample columns. Most rows repeat them, and then skip parsing them again. */
  #last: { cells: string[]; sample: PendingSample } | undefined;
  #skip: { reason: Skip["reason"]; reader: Reader } | undefined;
  #unreadable: Reader[] = [];
  /** The row being judged. It is copied if it is kept. */
  readonly #values: StoredRow = [];

  /** A file of several gears has a scanner for each, which share `findings` and number on from `before`. */
  constructor(plan: Plan, today: string, findings = new Findings(plan.table.headers), before = 0) {
    const columns = plan.base.head.map(({ column }) => column);
    this.#plan = plan;
    this.#headPositions = plan.base.head.flatMap(({ positions }) => positions);
    this.#sharesHeads =
      plan.base.row.length > 0 &&
      plan.spread.every(({ head }) => head.every((reader, at) => reader === plan.base.head[at]));
    this.collector = new SampleCollector(plan.kindName, columns, before);
    this.findings = findings;
    this.plausibility = new Plausibility(plan.kind, this.findings);
    this.#unassigned = new UnassignedRows(this.collector, columns, today);
    this.#counts = new Counts(plan, findings);
    const holdsFish = plan.kind.mayBeEmpty || plan.kindName === "ages";
    this.#repeats = holdsFish ? new RepeatedRows(findings) : undefined;
    this.#days = plan.kindName === "environment" ? new DailyReadings(plan, findings) : undefined;
    this.#distinctBy = plan.isTotals ? DISTINCT_IN_TOTALS : plan.kind.distinctBy;
  }

  /** Does what must wait for the last row. */
  finish(): void {
    this.#unassigned.rejectTheirSamples();
    this.#repeats?.finish();
    this.#days?.finish();
  }

  scan(row: Row): void {
    const { base, spread, kind } = this.#plan;
    this.rowsRead++;
    if (this.samples.length > 1) this.samples = [];
    else this.samples.pop();
    if (this.faults.length > 0) this.faults = [];

    if (row.problem || this.#plan.passes(row.cells)) {
      const filled = spread.length === 0 ? spread : spread.filter(({ own }) => hasValue(own, row));
      for (const readers of filled) this.#record(row, readers);
      if (spread.length === 0 || (filled.length === 0 && kind.mayBeEmpty)) this.#record(row, base);
      if (spread.length > 0 && kind.mayBeEmpty) this.#counts.checkSpread(row);
      if (row.isHidden)
        this.findings.warn("hidden-rows", "", () => this.findings.locate(row, undefined, HIDDEN));
    }
    this.findings.sample = undefined;
    // In a misaligned row, errors about single cells would hide the real cause.
    if (row.problem) this.faults = [this.findings.locate(row, undefined, row.problem)];

    const first = this.samples[0];
    if (first) first.sourceRows++;
    if (this.faults.length > 0) {
      for (const fault of this.faults) this.findings.addFault(fault);
      for (const sample of this.samples) this.collector.reject(sample, row.number);
    } else if (!first) this.rowsFiltered++;
  }

  #record(row: Row, readers: RecordReaders): void {
    const { kind } = this.#plan;
    const faultsBefore = this.faults.length;
    this.#skip = undefined;
    if (this.#unreadable.length > 0) this.#unreadable = [];

    const repeated = this.#sharesHeads ? this.#repeatedSample(row) : undefined;
    const head = repeated ? undefined : this.#read(row, readers.head, []);
    const values = this.#read(row, readers.row, this.#values);
    if ((this.#skip || this.#unreadable.length > 0) && this.#isPassedOver(row)) {
      this.faults.length = faultsBefore;
      return;
    }

    const sample = repeated ?? (head && this.#open(row, readers, head));
    this.findings.sample = sample;
    if (sample && !this.samples.includes(sample)) this.samples.push(sample);
    if (!sample || values.length === 0 || this.#unreadable.length > 0) return;

    if (kind.mayBeEmpty && values[0] === null) {
      this.#checkEmpty(row, readers.row, values);
      return;
    }
    const error =
      this.#counts.check(row, readers.row, values, sample) ??
      fillBlanks(readers, values) ??
      mergedCount(readers.row, row.merged) ??
      kind.checkRow?.(values) ??
      this.#repetition(row, readers.row, values, sample);
    if (error) {
      this.#object(row, readers.row, error);
      return;
    }

    const species = kind.mayBeEmpty ? values[0] : sample.fields.species;
    if (typeof species === "string") this.plausibility.checkFish(row, readers.row, values, species);
    this.plausibility.checkValues(row, readers.row, values);
    let length = values.length;
    while (values[length - 1] === null) length--;
    const digest = sample.low;
    this.collector.addRow(sample, values.slice(0, length));
    const isMeasured = this.#counts.isMeasured(values);
    if (isMeasured) sample.measuredRows++;
    this.#repeats?.add(
      sample,
      (sample.low - digest) | 0,
      row,
      !isMeasured && this.#counts.isSeveral(values),
    );
  }

  #repetition(
    row: Row,
    readers: Reader[],
    values: StoredRow,
    sample: PendingSample,
  ): ValidationError | undefined {
    const distinctBy = this.#distinctBy;
    if (!distinctBy) return undefined;
    const { noun } = this.#plan.kind;
    const distinct = values.filter((_, at) => distinctBy.includes(readers[at]?.column.name ?? ""));
    const first = this.collector.earlierRowWith(sample, distinct, row.number);
    if (first === undefined) return undefined;
    const message = this.#plan.isTotals
      ? `Row ${first} has this survey's total for the species already. If they are of two nets or runs, add a sample column.`
      : `Row ${first} is for the same ${noun}, ${distinctBy.join(" and ")}. Remove one, or tell them apart.`;
    return { column: distinctBy[0] ?? "", message };
  }

  /** The code for "no fish" outweighs a stray measurement, but not a count. */
  #checkEmpty(row: Row, readers: Reader[], values: StoredRow): void {
    const reason = this.#skip?.reason;
    const [filled] = fishWithoutSpecies(readers, values, reason === "no-fish");
    if (!filled || reason === "total") return;
    if (reason === "no-fish" && filled.column.type === "number") {
      const message = "The row is coded as having no fish, so this measurement was not stored.";
      this.findings.warn("measured-no-fish", "", () => this.findings.locate(row, filled, message));
    } else {
      const message =
        "The row has fish, but no species. Name it, or clear the numbers if nothing was caught.";
      this.#fault(row, readers[0], message);
    }
  }

  #repeatedSample({ cells }: Row): PendingSample | undefined {
    const last = this.#last;
    if (!last) return undefined;
    for (const position of this.#headPositions) {
      if (cells[position] !== last.cells[position]) return undefined;
    }
    return last.sample;
  }

  #read(row: Row, readers: Reader[], values: StoredRow): StoredRow {
    for (let at = 0; at < readers.length; at++) {
      const reader = readers[at] as Reader;
      const outcome =
        reader.positions.length > 0 || reader.constant !== undefined
          ? reader.read(row.cells)
          : null;
      const isValue = typeof outcome !== "object" || outcome === null;
      values[at] = isValue ? outcome : null;
      if (isValue) continue;
      if (outcome instanceof Skip) this.#skip ??= { reason: outcome.reason, reader };
      else if (outcome instanceof Unreadable) {
        this.#unreadable.push(reader);
        this.#fault(row, reader, outcome.message, outcome.option);
      }
    }
    return values;
  }

  /** Warns of a row of totals or one with no value, and says whether nothing of it is kept. */
  #isPassedOver(row: Row): boolean {
    const isLabelled =
      this.#unreadable.length > 0 && isTotalLabel(cleanText(row.cells.find(cleanText) ?? ""));
    const reason = isLabelled ? "total" : this.#skip?.reason;
    if (reason === undefined || reason === "no-fish") return false;
    const reader = this.#skip?.reader;
    const message =
      reason === "total"
        ? "Rows of totals were left out, so that nothing counts twice."
        : `Rows with no ${reader?.column.name} were left out.`;
    this.findings.warn(`${reason}-row`, "", () => ({
      ...this.findings.locate(row, reader, message),
      ...this.#placeOf(row),
    }));
    // A party's line of totals may be its only one, and shows that it caught nothing.
    return isLabelled || !(this.#plan.kind.mayBeEmpty && reader?.column.name === "species");
  }

  /** The waterbody and date of a row that belongs to no sample, as far as they can be read. */
  #placeOf({ cells }: Row): { waterbody?: string; date?: string } {
    const [waterbody, date] = this.#plan.base.head.slice(0, 2).map(({ read, column }) => {
      const value = ["waterbody", "date", "year"].includes(column.name) ? read(cells) : null;
      return typeof value === "object" ? undefined : String(value);
    });
    return { waterbody, date };
  }

  #open(
    row: Row,
    { head: readers, row: rowReaders }: RecordReaders,
    head: StoredRow,
  ): PendingSample | undefined {
    const { kind } = this.#plan;
    this.#last = undefined;
    const unreadable = this.#unreadable.filter(({ column }) => column.level !== "row");
    if (unreadable.some(({ column }) => column.level === "key")) {
      const keys = readers
        .map((reader, at) => (unreadable.includes(reader) ? undefined : head[at]))
        .filter((_, at) => readers[at]?.column.level === "key");
      const date = unreadable.find(({ column }) => column.type === "date");
      const dateText = date?.positions.map((position) => row.cells[position]).join(" ");
      if (rowReaders.length > 0) this.#unassigned.add(row.number, keys, dateText);
      return undefined;
    }

    const fields = this.collector.fieldsOf(head);
    const sample = this.collector.sampleFor(head, fields, row.number);
    this.findings.sample = sample;
    if (unreadable.length > 0) return sample;
    const isNew = sample.fields === fields;
    this.#days?.checkUnit(row, head, fields);
    if (!isNew && this.#days?.hasTimes) {
      this.plausibility.checkValues(row, readers, head);
      this.#days.add(sample, fields);
      return sample;
    }
    const error =
      missingEffort(kind, readers, head) ??
      (isNew || sample.rejectedAt === sample.firstRow
        ? undefined
        : disagreement(kind, readers, sample, fields));
    this.#object(row, readers, error);
    if (error) return sample;

    if (isNew) {
      this.plausibility.checkValues(
        row,
        readers,
        head,
        this.#plan.isTotals || "pooledSamples" in fields,
      );
      this.plausibility.checkIdentifiers(row, readers, head);
      if (typeof fields.species === "string") this.plausibility.noteSpecies(fields.species, row);
    } else if (rowReaders.length === 0) {
      const message = `This row repeats row ${sample.firstRow}, and is stored once.`;
      this.findings.warn("repeated-row", "", () => this.findings.locate(row, undefined, message));
    }
    this.#last = { cells: row.cells, sample };
    return sample;
  }

  #object(row: Row, readers: Reader[], error: ValidationError | undefined): void {
    if (!error) return;
    this.#fault(
      row,
      readers.find(({ column }) => column.name === error.column),
      error.message,
    );
  }

  #fault(
    row: Row,
    reader: Reader | undefined,
    message: string,
    option?: Unreadable["option"],
  ): void {
    const fault = this.findings.locate(row, reader, message);
    if (option) fault.questions = [NOTATION_QUESTIONS[option]];
    // Each record of a spread reads the row's shared cells again.
    if (!this.faults.some(({ column }) => column === fault.column)) this.faults.push(fault);
  }
}

function hasValue(readers: Reader[], { cells }: Row): boolean {
  return readers.some((reader) => {
    const outcome = reader.read(cells);
    return outcome !== null && !(outcome instanceof Skip);
  });
}
