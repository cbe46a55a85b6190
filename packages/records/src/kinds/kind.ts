export type Value = string | number | boolean;
export type Fields = Record<string, unknown>;

/** A unit's row as it is stored: the kind's row columns in order, null where not recorded. */
export type StoredRow = (Value | null)[];

export interface Column {
  name: string;
  /** Its name in the stored record. */
  field: string;
  /** A key tells units apart. A unit has one value of each `unit` column, and many of each `row`. */
  level: "key" | "unit" | "row";
  type:
    | "identifier"
    | "text"
    | "species"
    | "species-list"
    | "sex"
    | "date"
    | "whole"
    | "number"
    | "yes-no"
    | "attribute";
  description: string;
  /** Whether the file must have the column. */
  required?: boolean;
  /** What a blank means. By default, a fault in a required column and "not recorded" in others. */
  blank?: "allowed" | "skips-row" | { means: number };
  /** Other headers for it, best first. */
  synonyms?: string;
  /** The stored unit of measure. */
  unit?: string;
  /** Headers that name it when a unit follows, as in `TL (in)`. */
  stems?: string;
  /** Whether a stem with no unit is taken, with a warning, to be in the stored unit. */
  assumesUnit?: boolean;
  /** Values outside are faults. */
  possible?: { above?: number; min?: number; max?: number };
  /** Values outside are questioned. */
  usual?: [min: number, max: number];
}

export interface Objection {
  column: string;
  message: string;
}

export interface Kind {
  description: string;
  /** What one unit is called. */
  noun: string;
  /** Waterbody first, then the other keys, the unit's columns and the rows' columns. */
  columns: Column[];
  /** Each unit needs a value in at least one of these. */
  oneOf?: string[];
  /** Whether a row with no species stands for a unit that caught nothing. */
  mayBeEmpty?: boolean;
  /** Row columns that together may not repeat within a unit. */
  distinctBy?: string[];
  /** Whether the file's other columns are kept. */
  keepsAttributes?: boolean;
  checkRow?(row: StoredRow): Objection | undefined;
  /** Turns a unit's values as read into those that are stored. */
  finish?(fields: Fields): Fields;
  /** The index that a unit adds to, given its season, and its effort in that index's unit. */
  effort?(fields: Fields, season: string): { index: string; amount: number };
}
