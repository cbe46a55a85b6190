import type { Column, RecordKind } from "@yearclass/domain";
import type { Mapping, Source } from "../profiles/profile.ts";

/** What was found out about a file's columns. */
export interface Discovery {
  columns: Record<string, Source>;
  constants: Record<string, string>;
  spread: Mapping[];
  /** Columns whose header names no unit. */
  unitsAssumed: Column[];
  /** What was judged from the values, which the user should check. */
  notes: string[];
  /** Set where the file has no sample column, and was taken for surveys' totals. */
  isTotals?: boolean;
}

/** A search of a file's columns that is under way. */
export interface Search {
  kind: RecordKind;
  found: Discovery;
  /** The headers that nothing uses yet. */
  left(): string[];
  /** Whether the kind has this column, and nothing gives it yet. */
  isOpen(name: string): boolean;
  claim(name: string, source: Source): void;
  /** The cells of the first rows. */
  valuesOf(header: string): string[];
}
