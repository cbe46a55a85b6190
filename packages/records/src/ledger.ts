import { LIMITS, tooLarge } from "@yearclass/tables";
import type { Column, Fields, Kind, StoredRow } from "./kinds/kind.ts";
import type { SurveyTally } from "./quality/catch-rates.ts";
import type { RowChunk, Unit } from "./reading.ts";
import { addToDigest, type RowDigest, unitHash } from "./row-digest.ts";

/** A unit while its file is being read. */
export interface OpenUnit extends Unit, RowDigest {
  /** The file's rows that are counted to it. */
  sourceRows: number;
  /** The row whose fault sets it aside, or 0. */
  rejectedAt: number;
  chunk: RowChunk | undefined;
  survey: SurveyTally | undefined;
  /** The row in which each of the kind's `distinctBy` values was first met. */
  distinct: Map<string, number> | undefined;
}

/** Of surveys and their species. Past this, a file is an archive, and its catch rates go unchecked. */
const MOST_TALLIES = 50_000;

/** The units of one file, and their rows until these are handed on. */
export class Ledger {
  readonly units: OpenUnit[] = [];
  readonly surveys = new Map<string, SurveyTally>();
  /** Whether each unit's rows have stood together so far. */
  isSorted = true;
  readonly #kind: Kind;
  readonly #columns: Column[];
  readonly #keyCount: number;
  readonly #byWaterbody = new Map<string, { name: string; units: Map<string, OpenUnit> }>();
  #chunks: RowChunk[] = [];
  #tallies = 0;

  /** `columns` are those of a unit's head: the waterbody, the other keys, then its own. */
  constructor(kind: Kind, columns: Column[]) {
    this.#kind = kind;
    this.#columns = columns;
    this.#keyCount = columns.filter(({ level }) => level === "key").length;
  }

  /** The stored form of a unit's head. */
  fieldsOf(head: StoredRow): Fields {
    const fields: Fields = {};
    let attributes: Fields | undefined;
    for (let at = 1; at < head.length; at++) {
      const [column, value] = [this.#columns[at], head[at]];
      if (!column || value === null) continue;
      if (column.type === "attribute") {
        attributes ??= {};
        attributes[column.field] = value;
      } else
        fields[column.field] = column.type === "species-list" ? String(value).split(";") : value;
    }
    if (attributes) fields.attributes = attributes;
    return this.#kind.finish?.(fields) ?? fields;
  }

  /** The unit with these keys. It is opened, with `fields`, if this is its first row. */
  unitFor(head: StoredRow, fields: Fields, firstRow: number): OpenUnit {
    const name = String(head[0]);
    let waterbody = this.#byWaterbody.get(name.toLowerCase());
    if (!waterbody) {
      if (this.#byWaterbody.size >= LIMITS.waterbodies)
        throw tooMany(LIMITS.waterbodies, "waterbodies");
      waterbody = { name, units: new Map() };
      this.#byWaterbody.set(name.toLowerCase(), waterbody);
    }
    const key = JSON.stringify(head.slice(1, this.#keyCount));
    const known = waterbody.units.get(key);
    if (known) {
      if (known !== this.units.at(-1)) this.isSorted = false;
      return known;
    }

    if (this.units.length >= LIMITS.units) throw tooMany(LIMITS.units, "samples or readings");
    const { date, year = null } = fields;
    const unit: OpenUnit = {
      number: this.units.length + 1,
      waterbody: waterbody.name,
      year: typeof date === "string" ? Number(date.slice(0, 4)) : (year as number | null),
      key,
      fields,
      rowCount: 0,
      firstRow,
      hash: "",
      low: 0,
      high: 0,
      sourceRows: 0,
      rejectedAt: 0,
      chunk: undefined,
      survey: undefined,
      distinct: undefined,
    };
    unit.survey = this.#surveyOf(unit);
    waterbody.units.set(key, unit);
    this.units.push(unit);
    return unit;
  }

  unitsOf(waterbody: string): Iterable<OpenUnit> {
    return this.#byWaterbody.get(waterbody.toLowerCase())?.units.values() ?? [];
  }

  addRow(unit: OpenUnit, row: StoredRow): void {
    addToDigest(unit, row);
    unit.rowCount++;
    if (!unit.chunk) {
      unit.chunk = { unit: unit.number, rows: [] };
      this.#chunks.push(unit.chunk);
    }
    unit.chunk.rows.push(row);

    // A catch survey's rows start with the species and the count.
    const catches = unit.survey?.catches;
    const tally = catches?.get(row[0] as string);
    if (tally) tally.fish += row[1] as number;
    else if (catches && this.#tallies++ < MOST_TALLIES)
      catches.set(String(row[0]), { fish: Number(row[1]) });
  }

  reject(unit: OpenUnit, row: number): void {
    unit.rejectedAt ||= row;
    if (unit.survey) unit.survey.isWhole = false;
  }

  /** The rows added since the last call. */
  takeChunks(): RowChunk[] {
    const chunks = this.#chunks;
    this.#chunks = [];
    for (const chunk of chunks) {
      const unit = this.units[chunk.unit - 1];
      if (unit) unit.chunk = undefined;
    }
    return chunks;
  }

  acceptedUnits(): Unit[] {
    this.#byWaterbody.clear();
    const accepted = this.units.filter(({ rejectedAt }) => rejectedAt === 0);
    for (const unit of accepted) unit.hash = unitHash(unit.fields, unit.rowCount, unit);
    return accepted;
  }

  #surveyOf({ waterbody, year, fields }: OpenUnit): SurveyTally | undefined {
    const season = String(fields.date).slice(5, 7) < "07" ? "spring" : "fall";
    const effort = this.#kind.effort?.(fields, season);
    if (!effort || year === null) return undefined;
    const key = `${year} ${effort.index} ${waterbody}`;
    let survey = this.surveys.get(key);
    if (!survey) {
      if (this.#tallies++ >= MOST_TALLIES) return undefined;
      survey = {
        waterbody,
        year,
        index: effort.index,
        effort: 0,
        catches: new Map(),
        isWhole: true,
      };
      this.surveys.set(key, survey);
    }
    survey.effort += effort.amount;
    return survey;
  }
}

function tooMany(limit: number, what: string): Error {
  return tooLarge(
    `The file holds more than ${limit.toLocaleString("en-US")} ${what}. Split it, by year or region for example.`,
  );
}
