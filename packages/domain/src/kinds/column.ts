export type FieldValue = string | number | boolean;
export type Fields = Record<string, unknown>;

/** One row of a record as it is stored: its row columns in order, null where not recorded. */
export type StoredRow = (FieldValue | null)[];

/** What each type of column is stored as. */
interface StoredTypes {
  /** In lower case. */
  identifier: string;
  text: string;
  /** The lower-case common name. */
  species: string;
  "species-list": string[];
  sex: string;
  /** `YYYY-MM-DD`. */
  date: string;
  /** `HH:MM`, or else as it was written. */
  time: string;
  /** What sets a sample's gear apart from the plain one. See `designOf`. */
  design: string;
  /** One of the column's `choices`. */
  choice: string;
  whole: number;
  number: number;
  "yes-no": boolean;
  attribute: number | string;
}

/** A column of an import file: how to recognize it, what it may hold, and where it is stored. */
export interface Column {
  name: string;
  /** Its name in the stored record. */
  field: string;
  /**
   * The `key` columns identify a record. A `record` column has one value in a record, as a net's
   * effort does. A `row` column has one in each of the record's rows, as a fish's length does.
   */
  level: "key" | "record" | "row";
  type: keyof StoredTypes;
  description: string;
  /** Whether the file must have the column. */
  required?: boolean;
  /** What a blank means. By default, a fault in a required column and "not recorded" in others. */
  blank?: "allowed" | "skips-row" | { means: number };
  /** An export has it only where a record uses it, so that older programs read the same file. */
  sparse?: true;
  /** For a key column: it joins a record's key only where it has a value. */
  qualifies?: true;
  /** Each stored value of a choice, with the other words for it. */
  choices?: Readonly<Record<string, string>>;
  /** The column in whose cells it is written, where the file has no column for it. */
  writtenIn?: string;
  /** Whether a row that says "Total" here is stored, and not dropped as a spreadsheet's footer. */
  keepsTotals?: true;
  /** False for a column that is not among the stored record's fields. */
  stored?: false;
  /** Other headers for it, best first. */
  synonyms?: string;
  /** For a date: whether a whole month will do. It is stored as `YYYY-MM`. */
  mayBeMonth?: true;
  /** The stored unit of measure. */
  unit?: string;
  /** Headers that name it when a unit follows, as in `TL (in)`. */
  stems?: string;
  /** Whether a stem with no unit is taken, with a warning, to be in the stored unit. */
  assumesUnit?: boolean;
  /** Values outside this range are faults. */
  possible?: { above?: number; min?: number; max?: number };
  /** Values outside this range are stored with a warning. */
  usual?: readonly [min: number, max: number];
}

type AlwaysFilled = { required: true } | { blank: { means: number } };

/** A row with no species is not stored, so only another required column can be blank in one. */
type MayBeBlank = { blank: "allowed"; type: "whole" | "number" };

/** The stored fields of some columns. A field that was not recorded is absent. */
export type FieldsOf<Columns extends Column> = {
  [One in Exclude<
    Extract<Columns, AlwaysFilled>,
    MayBeBlank
  > as One["field"]]: StoredTypes[One["type"]];
} & {
  [One in
    | Exclude<Columns, AlwaysFilled>
    | Extract<Columns, MayBeBlank> as One["field"]]?: StoredTypes[One["type"]];
};
