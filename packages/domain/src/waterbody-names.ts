import { identifierKey } from "./identifiers.ts";

export interface NamedWaterbody {
  waterbody: string;
  name: string | null;
  aliases: readonly string[];
}

/** The names in a waterbody's `aliases` column. */
export function aliasesIn(text = ""): string[] {
  return text
    .split(";")
    .map((alias) => alias.trim())
    .filter(Boolean);
}

/** Makes the function that gives the ids which some text may mean: by id, else by alias, else by name. */
export function waterbodyFinder(known: readonly NamedWaterbody[]): (text: string) => string[] {
  const spellings = [
    ({ waterbody }: NamedWaterbody) => [waterbody],
    ({ aliases }: NamedWaterbody) => aliases,
    ({ name }: NamedWaterbody) => (name ? [name] : []),
  ];
  const lookups = spellings.map((spell) => {
    const ids = new Map<string, string[]>();
    for (const one of known)
      for (const key of new Set(spell(one).map(identifierKey)))
        ids.set(key, [...(ids.get(key) ?? []), one.waterbody]);
    return ids;
  });
  return (text) => lookups.map((ids) => ids.get(identifierKey(text))).find(Boolean) ?? [];
}
