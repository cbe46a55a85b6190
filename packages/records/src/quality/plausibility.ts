import {
  KNOWN_SPECIES,
  type RecordKind,
  type SpeciesFacts,
  type StoredRow,
  speciesFacts,
} from "@yearclass/domain";
import { quoted, type Row } from "@yearclass/tables";
import type { Reader } from "../layout/readers.ts";
import type { Answers, Question } from "../questions/question.ts";
import { speciesQuestion } from "../questions/value-questions.ts";
import type { Doubt, ImportWarning } from "../reading.ts";
import { type Findings, placeOf } from "./findings.ts";
import { nearMatches } from "./near-matches.ts";

/** Smaller fish pass through nets and dip nets; such lengths are inches or centimetres. */
const SHORTEST_MM = 20;
const SHORTEST_YEARLING_MM = 35;
/** If no fish of a species reaches this share of its greatest length, the unit is in doubt. */
const SHORTEST_LARGEST_SHARE = 0.07;
/** Below this, a scale that reads whole grams says little about condition. */
const SHORTEST_WEIGHED_MM = 100;
const CONDITION_RATIO = 3;
const MOST_QUESTIONS = 50;
const MOST_SPECIES = 2000;

const isCode = (value: number) =>
  value === 999 ||
  value === 9999 ||
  value === 99999 ||
  (value < 0 && /^-9+(?:\.9+)?$/.test(String(value)));

interface SpeciesSeen {
  facts: SpeciesFacts | undefined;
  firstRow: number;
  place: Pick<ImportWarning, "waterbody" | "date"> | undefined;
  longestMm: number;
}

/** Questions values that are possible, but more likely to be typos. */
export class Plausibility {
  readonly #findings: Findings;
  readonly #species = new Map<string, SpeciesSeen>();
  readonly #length: number;
  readonly #weight: number;
  readonly #age: number;

  constructor(kind: RecordKind, findings: Findings) {
    const columns = kind.columns.filter(({ level }) => level === "row");
    const place = (name: string) => columns.findIndex((column) => column.name === name);
    this.#findings = findings;
    // Larvae have a usual range of their own.
    this.#length = columns[place("length_mm")]?.usual ? -1 : place("length_mm");
    this.#weight = place("weight_g");
    this.#age = place("age");
  }

  checkValues(row: Row, readers: Reader[], values: StoredRow, isPooled = false): void {
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      const reader = readers[at];
      if (typeof value !== "number" || !reader) continue;
      const { name, usual, unit = "" } = reader.column;
      const isFish = reader.column.level === "row";
      if (isCode(value)) {
        const message =
          'This looks like a code for "not recorded". If so, list it under missing in a profile.';
        this.#warn(
          "missing-code",
          name,
          row,
          reader,
          message,
          isFish ? { species: String(values[0]) } : {},
        );
      } else if (usual && !isPooled && (value < usual[0] || value > usual[1])) {
        const range = `${usual[0]} to ${usual[1]} ${unit}`.trim();
        const message = `This is unusual: ${name} is mostly ${range}. Check the value and its unit.`;
        const factor = Math.max(usual[0] / value, value / usual[1]);
        this.#warn(
          "unusual-value",
          name,
          row,
          reader,
          message,
          isFish ? { species: String(values[0]) } : { factor },
        );
      }
    }
  }

  checkIdentifiers(row: Row, readers: Reader[], values: StoredRow): void {
    for (const [at, reader] of readers.entries()) {
      const value = values[at];
      if (reader.column.level !== "key" || typeof value !== "string") continue;
      if (!/^\d+(?:\.0+|(?:[.,]\d+)?e\+\d+)$/i.test(value)) continue;
      const message =
        "A spreadsheet may have rewritten this identifier as a number. It was kept as written.";
      this.#warn("rewritten-identifier", reader.column.name, row, reader, message);
    }
  }

  noteSpecies(species: string, row: Row): SpeciesSeen {
    const known = this.#species.get(species);
    if (known) return known;
    const { sample } = this.#findings;
    const place = sample && placeOf(sample);
    const seen = { facts: speciesFacts(species), firstRow: row.number, place, longestMm: 0 };
    if (this.#species.size < MOST_SPECIES) this.#species.set(species, seen);
    return seen;
  }

  checkFish(row: Row, readers: Reader[], values: StoredRow, species: string): void {
    const seen = this.noteSpecies(species, row);
    const lengthMm = this.#length < 0 ? null : values[this.#length];
    if (typeof lengthMm !== "number") return;
    seen.longestMm = Math.max(seen.longestMm, lengthMm);

    const isYearling = this.#age >= 0 && Number(values[this.#age]) >= 1;
    const isShort = lengthMm < (isYearling ? SHORTEST_YEARLING_MM : SHORTEST_MM);
    if (isShort || (seen.facts && lengthMm > seen.facts.longestMm)) {
      const message = `${lengthMm} mm is implausibly ${isShort ? "short" : "long"} for ${species}. Check the value, and that the header names its unit, as in "Length (in)".`;
      this.#warn("implausible-length", species, row, readers[this.#length], message, { species });
      return;
    }

    const weightG = this.#weight < 0 ? null : values[this.#weight];
    if (typeof weightG !== "number" || !seen.facts || lengthMm < SHORTEST_WEIGHED_MM) return;
    const expectedG = (seen.facts.fultonK * lengthMm * lengthMm * lengthMm) / 1e5;
    if (weightG > expectedG * CONDITION_RATIO || weightG < expectedG / CONDITION_RATIO) {
      const message = `${weightG} g is implausible for ${species} of ${lengthMm} mm, which weigh about ${Math.round(expectedG)} g. Check both, and that the weight is of one fish.`;
      this.#warn("implausible-weight", species, row, readers[this.#weight], message, { species });
    }
  }

  /** Adds what only the whole file shows, and returns its species. */
  finish(answers: Answers): string[] {
    const questions: Question[] = [];
    const names = [...KNOWN_SPECIES];
    for (const [species, { facts, firstRow: row, place, longestMm }] of this.#species) {
      const warn = (code: string, subject: string, message: string, more = {}) =>
        this.#findings.warn(code, subject, () => ({
          row,
          value: species,
          message,
          ...place,
          ...more,
        }));
      if (facts) {
        if (longestMm === 0 || longestMm >= facts.longestMm * SHORTEST_LARGEST_SHARE) continue;
        const message = `No ${species} is longer than ${longestMm} mm. If the lengths are inches or centimetres, say so in the header.`;
        warn("implausible-length", species, message);
        continue;
      }
      const [near] = nearMatches(species, names);
      names.push(species);
      if (near) {
        warn(
          "similar-species",
          species,
          `${quoted(species)} is kept apart from ${quoted(near)}. If they are one species, correct the name.`,
        );
      } else if (/^(?:[\d.]+|[a-z]{1,3})$/.test(species)) {
        const question = speciesQuestion(species);
        const isNew = !answers.ids.includes(question.id);
        if (isNew && questions.length < MOST_QUESTIONS) questions.push(question);
        const message = `${quoted(species)} is not a known species code, and is kept as it is. Say which species it is, or name it under speciesCodes in a profile.`;
        // The one warning for all such codes holds the list, which grows with each.
        warn("unknown-species-code", "", message, { questions });
      }
    }
    return [...this.#species.keys()].sort();
  }

  #warn(
    code: string,
    subject: string,
    row: Row,
    reader: Reader | undefined,
    message: string,
    about?: Pick<Doubt, "species" | "factor">,
  ): void {
    this.#findings.warn(code, subject, () => this.#findings.locate(row, reader, message), about);
  }
}
