import type { Fields, KindName } from "@yearclass/domain";

/** A record of a file that is being imported. */
export interface SentSample {
  number: number;
  kind: KindName;
  waterbody: string;
  key: string;
  year: number | null;
  fields: Fields;
  rowCount: number;
  firstRow: number;
  hash: string;
  hashWith(fields: Fields): string;
}

/** A record as it stands. */
export interface StandingSample {
  id: string;
  import: number;
  kind: KindName;
  waterbody: string;
  key: string;
  year: number | null;
  fields: Fields;
  /** Null where it is made of several versions. */
  hash: string | null;
  /** Who made this version by hand, and why. */
  edit: { by: string; reason: string } | null;
}

/** A stored record's rows, and the import that each came from. */
export interface StandingRows {
  rows: Fields[];
  importOf(row: Fields): number;
}

/** Something that a file does to one waterbody's stored records, or fails to do. */
export interface ResendWarning {
  code: string;
  message: string;
  /** The stored records that are in doubt. */
  records?: StandingSample[];
  /** A sent record that it is about. */
  sample: SentSample;
}

const MOST_LISTED = 12;

export function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function sampleName({ fields }: { fields: Fields }): string {
  const { sample, date, time, pass } = fields;
  return [`"${sample}"`, pass && `pass ${pass}`, `of ${date}`, time].filter(Boolean).join(" ");
}
