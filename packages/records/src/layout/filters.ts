import { codeKey } from "@yearclass/domain";
import type { FileLayout } from "../profiles/profile.ts";
import { requireHeader } from "./headers.ts";
import { memoize } from "./memoize.ts";

/** A longer list is an agency's whole set of codes, of which any file has only some. */
const SHORT_LIST = 5;

export interface Filter {
  positions: number[];
  passes(cells: string[]): boolean;
  /** Its values that no row has had so far, if that suggests a mistake. */
  unmatched(): string[];
}

export function filterOf(
  filter: NonNullable<FileLayout["filters"]>[number],
  headers: string[],
): Filter {
  const position = requireHeader(filter.column, headers);
  const [wanted, unwanted] = [filter.in?.map(codeKey), filter.notIn?.map(codeKey)];
  const all = [...(wanted ?? []), ...(unwanted ?? [])];
  const matched = new Set<string>();
  const passes = memoize((cell) => {
    const key = codeKey(cell);
    const found = all.filter((pattern) => matches(key, pattern));
    for (const pattern of found) matched.add(pattern);
    const isIn = (list: string[]) => found.some((pattern) => list.includes(pattern));
    return (!wanted || isIn(wanted)) && !(unwanted && isIn(unwanted));
  });
  return {
    positions: [position],
    passes: (cells) => passes(cells[position] ?? ""),
    unmatched: () =>
      matched.size > 0 && all.length > SHORT_LIST ? [] : all.filter((one) => !matched.has(one)),
  };
}

/** A star at either end stands for any text. Stars alone are a code, as USGS's `***` is. */
function matches(key: string, pattern: string): boolean {
  const [, start, text, end] = /^(\*?)([^*]+)(\*?)$/.exec(pattern) ?? [];
  if (!text || !(start || end)) return key === pattern;
  if (start && end) return key.includes(text);
  return start ? key.endsWith(text) : key.startsWith(text);
}
