import type { Row } from "@yearclass/tables";
import type { PendingSample } from "../pending-sample.ts";
import { type Findings, placeOf } from "./findings.ts";

/** A block is noticed if its first copy is among this many rows before it. */
const ROWS_KEPT = 1 << 20;
const SLOTS = 1 << 14;
const RING = ROWS_KEPT - 1;
/** So many different fish in the same order are no accident, even where lengths are rounded. */
const DIFFERENT_IN_BLOCK = 8;
const DIFFERENT_IN_SAMPLE = 4;

/**
 * Notices rows that were pasted twice. Equal fish are common, so it looks for a run of rows that
 * repeats an earlier run of the same samples. This is called for every fish, and works on hashes.
 */
export class RepeatedRows {
  readonly #findings: Findings;
  readonly #hashes = new Int32Array(ROWS_KEPT);
  /** Where a hash was last seen, and where each sample's first row is, counting from 1. */
  readonly #lastSeen = new Int32Array(SLOTS);
  readonly #firstRows: number[] = [];
  #count = 0;
  #above: PendingSample | undefined;
  /** The open run: how far back its first copy is, where it began, and that row and its sample. */
  #distance = 0;
  #start = 0;
  #row = 0;
  #sample: PendingSample | undefined;
  #hasTally = false;
  #isWholeSample = false;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** `isTally` is for a row that counts several fish and measures none. */
  add(sample: PendingSample, rowHash: number, row: Row, isTally: boolean): void {
    const at = ++this.#count;
    const hash = (rowHash + Math.imul(sample.number, 0x9e3779b1)) | 0;
    const hashes = this.#hashes;
    hashes[at & RING] = hash;
    if (sample !== this.#above) {
      this.#above = sample;
      while (this.#firstRows.length <= sample.number) this.#firstRows.push(0);
      this.#firstRows[sample.number] ||= at;
    }
    const slot = hash & (SLOTS - 1);
    const seen = this.#lastSeen[slot] as number;
    this.#lastSeen[slot] = at;

    if (this.#distance > 0) {
      if (hashes[(at - this.#distance) & RING] === hash) {
        this.#hasTally ||= isTally;
        return;
      }
      this.#close(at);
    }
    const first = this.#firstRows[sample.number] as number;
    const isRestart = first < at && hashes[first & RING] === hash;
    const earlier = isRestart ? first : seen;
    if (earlier === 0 || at - earlier >= RING || hashes[earlier & RING] !== hash) return;
    this.#distance = at - earlier;
    this.#start = at;
    this.#row = row.number;
    this.#sample = sample;
    this.#hasTally = isTally;
    this.#isWholeSample = isRestart;
  }

  finish(): void {
    if (this.#distance > 0) this.#close(this.#count + 1);
  }

  #close(end: number): void {
    const [length, sample] = [end - this.#start, this.#sample];
    const distance = this.#distance;
    this.#distance = 0;
    if (!sample || (length < DIFFERENT_IN_SAMPLE && !this.#hasTally)) return;

    // The run goes on to the end of a sample, all of which has then come twice.
    const isWhole =
      this.#isWholeSample &&
      (length >= distance || sample.rowCount <= 2 * length) &&
      (this.#above !== sample || end > this.#count);
    const different = new Set<number>();
    for (let at = this.#start; at < end && different.size < DIFFERENT_IN_BLOCK; at++)
      different.add(this.#hashes[at & RING] as number);
    const needed = isWhole ? (this.#hasTally ? 1 : DIFFERENT_IN_SAMPLE) : DIFFERENT_IN_BLOCK;
    if (different.size < needed) return;

    const what =
      length === 1
        ? "This row repeats an earlier one"
        : `${length} rows from here on repeat earlier ones, in the same order`;
    const message = `${what}, and both copies were counted. If it was pasted twice, remove one.`;
    this.#findings.warnOf(sample, "repeated-block", () => ({ row: this.#row, message }));
  }
}

/** Warns of a sample that has the very same measured fish as another of its waterbody. */
export function warnOfCopiedSamples(samples: PendingSample[], findings: Findings): void {
  const byDigest = new Map<number, PendingSample>();
  for (const sample of samples) {
    if (sample.measuredRows < DIFFERENT_IN_BLOCK) continue;
    const first = byDigest.get(sample.low);
    if (!first) byDigest.set(sample.low, sample);
    if (first?.high !== sample.high || first.rowCount !== sample.rowCount) continue;
    const { waterbody, date } = placeOf(first);
    const message = `This sample repeats the ${sample.rowCount} rows of the one at row ${first.firstRow} (${waterbody}, ${date}). If it was pasted twice, remove one.`;
    findings.warnOf(sample, "repeated-sample", () => ({ row: sample.firstRow, message }));
  }
}
