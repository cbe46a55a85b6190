import type { Fields, KindName } from "@yearclass/domain";
import type { SurveyTally } from "./quality/catch-rates.ts";
import type { Sample } from "./reading.ts";
import { type RowDigest, sampleHash } from "./row-digest.ts";

/** A sample while its file is being read. An import may hold a million, so each field counts. */
export class PendingSample implements Sample, RowDigest {
  readonly number: number;
  readonly kind: KindName;
  readonly waterbody: string;
  readonly key: string;
  readonly fields: Fields;
  readonly firstRow: number;
  rowCount = 0;
  measuredRows = 0;
  low = 0;
  high = 0;
  /** The file's rows that are counted to it. */
  sourceRows = 0;
  /** The row whose fault sets it aside, or 0. */
  rejectedAt = 0;
  survey: SurveyTally | undefined;

  constructor(
    number: number,
    kind: KindName,
    waterbody: string,
    key: string,
    fields: Fields,
    firstRow: number,
  ) {
    this.number = number;
    this.kind = kind;
    this.waterbody = waterbody;
    this.key = key;
    this.fields = fields;
    this.firstRow = firstRow;
  }

  get year(): number | null {
    const { date, year = null } = this.fields;
    return typeof date === "string" ? Number(date.slice(0, 4)) : (year as number | null);
  }

  get hash(): string {
    return this.hashWith(this.fields);
  }

  hashWith(fields: Fields): string {
    return sampleHash(fields, this.rowCount, this);
  }
}
