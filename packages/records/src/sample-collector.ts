import {
  type Column,
  catchRateIndexName,
  type Fields,
  GEARS,
  isGear,
  KINDS,
  type KindName,
  keyColumnsOf,
  type StoredRow,
  seasonOf,
} from "@yearclass/domain";
import { LIMITS, tooLarge } from "@yearclass/tables";
import { PendingSample } from "./pending-sample.ts";
import type { SurveyTally } from "./quality/catch-rates.ts";
import type { RowChunk, Sample } from "./reading.ts";
import { addToDigest } from "./row-digest.ts";
import { isOneVisit, sampleKey } from "./sample-key.ts";

/**
 * The most surveys and species that are tallied. Past this, a file is an archive, and its catch
 * rates go unchecked.
 */
const MOST_TALLIES = 50_000;

/** The samples of one file, and their rows until these are handed on. */
export class SampleCollector {
  readonly samples: PendingSample[] = [];
  readonly surveys = new Map<string, SurveyTally>();
  /** Whether each sample's rows have been contiguous so far. */
  isSorted = true;
  readonly #kindName: KindName;
  readonly #columns: Column[];
  readonly #keyColumns: Column[];
  readonly #before: number;
  /** The sample of the last row that had its own head, and the time on that row. */
  #latest: { sample: PendingSample; time: unknown } | undefined;
  readonly #byWaterbody = new Map<string, { name: string; samples: Map<string, PendingSample> }>();
  #chunks = new Map<number, RowChunk>();
  /** Most rows are of the same sample as the row above, and need no look-up. */
  #lastChunk: RowChunk | undefined;
  readonly #indexNames = new Map<string, string>();
  readonly #firstRows = new Map<string, number>();
  #tallies = 0;

  /** `columns` are those of a sample's head: the waterbody first. Its numbers follow `before`. */
  constructor(kindName: KindName, columns: Column[], before = 0) {
    this.#kindName = kindName;
    this.#columns = columns;
    this.#keyColumns = keyColumnsOf(kindName);
    this.#before = before;
  }

  /** The stored form of a sample's head. */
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
    return KINDS[this.#kindName].normalize?.(fields) ?? fields;
  }

  /** The sample with these keys. It is opened, with `fields`, if this is its first row. */
  sampleFor(head: StoredRow, fields: Fields, firstRow: number): PendingSample {
    const name = String(head[0]);
    let waterbody = this.#byWaterbody.get(name.toLowerCase());
    if (!waterbody) {
      if (this.#byWaterbody.size >= LIMITS.waterbodies)
        throw tooMany(LIMITS.waterbodies, "waterbodies");
      waterbody = { name, samples: new Map() };
      this.#byWaterbody.set(name.toLowerCase(), waterbody);
    }
    const key = sampleKey(this.#keyColumns, fields);
    const known = waterbody.samples.get(key) ?? this.#continued(waterbody.name, fields);
    if (known) {
      this.#latest = { sample: known, time: fields.time };
      if (known !== this.samples.at(-1)) this.isSorted = false;
      return known;
    }

    const number = this.#before + this.samples.length + 1;
    if (number > LIMITS.samples) throw tooMany(LIMITS.samples, "samples or readings");
    const sample = new PendingSample(number, this.#kindName, waterbody.name, key, fields, firstRow);
    sample.survey = this.#surveyOf(sample);
    waterbody.samples.set(key, sample);
    this.samples.push(sample);
    this.#latest = { sample, time: fields.time };
    return sample;
  }

  /** The sample of the row above, if this row differs only in a time that is blank or close to it. */
  #continued(waterbody: string, fields: Fields): PendingSample | undefined {
    const { sample, time } = this.#latest ?? {};
    if (time === undefined || sample?.waterbody !== waterbody) return undefined;
    const isAlike =
      sample.key === sampleKey(this.#keyColumns, { ...fields, time: sample.fields.time });
    if (!isAlike) return undefined;
    fields.time ??= time;
    return isOneVisit(this.#kindName, fields, time) ? sample : undefined;
  }

  samplesOf(waterbody: string): Iterable<PendingSample> {
    return this.#byWaterbody.get(waterbody.toLowerCase())?.samples.values() ?? [];
  }

  addRow(sample: PendingSample, row: StoredRow): void {
    addToDigest(sample, row);
    sample.rowCount++;
    let chunk = this.#lastChunk;
    if (chunk?.sample !== sample.number) {
      chunk = this.#chunks.get(sample.number) ?? { sample: sample.number, rows: [] };
      this.#chunks.set(sample.number, chunk);
      this.#lastChunk = chunk;
    }
    chunk.rows.push(row);

    // A catch survey's rows start with the species and the count.
    const catches = sample.survey?.catches;
    const tally = catches?.get(row[0] as string);
    if (tally) tally.fish += row[1] as number;
    else if (catches && this.#tallies++ < MOST_TALLIES)
      catches.set(String(row[0]), { fish: Number(row[1]) });
  }

  /** The row in which these values were first met in the sample, unless it is this one. */
  earlierRowWith(sample: PendingSample, values: StoredRow, row: number): number | undefined {
    const key = JSON.stringify([sample.number, values]);
    const earlier = this.#firstRows.get(key);
    if (earlier !== undefined) return earlier;
    if (this.#firstRows.size >= LIMITS.samples) throw tooMany(LIMITS.samples, "counts or strata");
    this.#firstRows.set(key, row);
    return undefined;
  }

  reject(sample: PendingSample, row: number): void {
    sample.rejectedAt ||= row;
    if (sample.survey) sample.survey.isWhole = false;
  }

  /** The rows added since the last call. */
  takeChunks(): RowChunk[] {
    const chunks = [...this.#chunks.values()];
    this.#chunks = new Map();
    this.#lastChunk = undefined;
    return chunks;
  }

  acceptedSamples(): Sample[] {
    this.#byWaterbody.clear();
    return this.samples.filter(({ rejectedAt }) => rejectedAt === 0);
  }

  #surveyOf({ waterbody, year, fields }: PendingSample): SurveyTally | undefined {
    const gear = this.#kindName;
    if (!isGear(gear) || year === null) return undefined;
    // The built-in rates that these are compared with leave out such samples.
    if (fields.valid === false || Number(fields.pass) > 1) return undefined;
    const effort = GEARS[gear].efforts.find(({ amount }) => amount(fields));
    if (!effort) return undefined;
    const season = seasonOf(String(fields.date));
    const index =
      this.#indexNames.get(season + effort.per) ?? catchRateIndexName(gear, season, effort.per);
    this.#indexNames.set(season + effort.per, index);
    const key = `${year} ${index} ${waterbody}`;
    let survey = this.surveys.get(key);
    if (!survey) {
      if (this.#tallies++ >= MOST_TALLIES) return undefined;
      survey = {
        waterbody,
        year,
        index,
        effort: 0,
        catches: new Map(),
        isWhole: true,
      };
      this.surveys.set(key, survey);
    }
    survey.effort += effort.amount(fields) ?? 0;
    return survey;
  }
}

function tooMany(limit: number, what: string): Error {
  return tooLarge(
    `The file holds more than ${limit.toLocaleString("en-US")} ${what}. Split it, by year or region for example.`,
  );
}
