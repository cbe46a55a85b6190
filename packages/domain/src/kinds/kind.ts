import type { Column, Fields, FieldsOf, StoredRow } from "./column.ts";

export interface ValidationError {
  column: string;
  message: string;
}

/** One way in which a gear's effort is measured. */
export interface Effort<Sample = Fields> {
  /** The unit, as in "fish per net-night". */
  per: string;
  /** What is measured, such as "duration" or "distance". */
  quantity: string;
  /** A sample's effort in this unit, or undefined if it was not recorded. */
  amount(sample: Sample): number | undefined;
}

/**
 * A kind of record that can be imported. A record is what a later file replaces whole: a net set,
 * a period's angler counts, one interview. Its rows are the lines of the file that belong to it.
 */
export interface RecordKind {
  description: string;
  /** What one record is called in messages. */
  noun: string;
  /** Waterbody first. New columns go last, so that those of an export keep their places. */
  columns: readonly Column[];
  /** Each record needs a value in at least one of these columns. */
  oneOf?: readonly string[];
  /** Whether a row with no species stands for a sample that caught nothing. */
  mayBeEmpty?: boolean;
  /** Row columns whose values, taken together, may not repeat within a record. */
  distinctBy?: readonly string[];
  /** Row columns, such as species or site. A file about other values adds its rows to a record. */
  addsBy?: readonly string[];
  /** Whether the file's other columns are kept. */
  keepsAttributes?: boolean;
  /** For a gear: the efforts that its catch rates can be per, the usual one first. */
  efforts?: readonly Effort[];
  checkRow?(row: StoredRow): ValidationError | undefined;
  /** Turns a record's values as they were read into those that are stored. */
  normalize?(fields: Fields): Fields;
}

/** Keeps the literal types of the columns, from which `StoredFields` works out the record's type. */
export function defineKind<const Kind extends RecordKind>(kind: Kind): Kind {
  return kind;
}

type StoredColumn<Kind extends RecordKind> = Exclude<Kind["columns"][number], { stored: false }>;
type RowColumn<Kind extends RecordKind> = Extract<StoredColumn<Kind>, { level: "row" }>;

/** The type of a kind's stored record. Its `rows` are empty where nothing was caught. */
export type StoredFields<Kind extends RecordKind> = FieldsOf<
  Exclude<StoredColumn<Kind>, { level: "row" }>
> &
  ([RowColumn<Kind>] extends [never] ? unknown : { rows: FieldsOf<RowColumn<Kind>>[] }) &
  (Kind extends { keepsAttributes: true }
    ? { attributes?: Record<string, number | string> }
    : unknown);
