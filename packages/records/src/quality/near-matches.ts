import { identifierKey } from "@yearclass/domain";

const GENERIC_WORDS = new Set("lake lk l lac reservoir res pond flowage the".split(" "));
const MOST_MATCHES = 3;
/** Enough for about 20,000 names, in some 40 MB. */
const MOST_FORMS = 250_000;
const SHORTEST_WITH_A_SLIP = 4;
const SHORTEST_WITH_TWO_SLIPS = 9;
const LONGEST_WITH_A_SLIP = 40;

const indexes = new WeakMap<readonly string[], { size: number; names: Map<string, string[]> }>();

/**
 * Up to three known names that `name` may be a typo of: the same but for accents, punctuation, word
 * order, a word such as "Lake", leading zeros or one letter. Other digits make another name. Pass
 * the same array at each call, and it is indexed only once; it may grow in between.
 */
export function nearMatches(name: string, known: readonly string[]): string[] {
  const index = indexes.get(known) ?? { size: 0, names: new Map<string, string[]>() };
  indexes.set(known, index);
  for (const added of known.slice(index.size)) {
    for (const form of index.names.size < MOST_FORMS ? formsOf(added) : []) {
      const names = index.names.get(form);
      if (!names) index.names.set(form, [added]);
      else if (names.length <= MOST_MATCHES) names.push(added);
    }
  }
  index.size = known.length;

  const key = identifierKey(name);
  const found = new Set(formsOf(name).flatMap((form) => index.names.get(form) ?? []));
  return [...found]
    .filter((other) => identifierKey(other) !== key && !areOpposites(name, other))
    .filter((other) => areClose(name, other))
    .slice(0, MOST_MATCHES);
}

/** SMITH and MITCH share a form, but are two slips apart, which only a long name may be. */
function areClose(one: string, other: string): boolean {
  const others = spellingsOf(other).letters;
  return spellingsOf(one).letters.some((first) =>
    others.some(
      (second) =>
        Math.min(first.length, second.length) >= SHORTEST_WITH_TWO_SLIPS ||
        isOneSlip(first, second),
    ),
  );
}

/** A letter added, dropped or changed, or two letters swapped. */
function isOneSlip(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const [left, right] = [one.slice(at), other.slice(at)];
  const swapped = right.charAt(1) + right.charAt(0) + right.slice(2);
  return (
    [right, right.slice(1)].includes(left.slice(1)) || [right.slice(1), swapped].includes(left)
  );
}

/** East Lake and West Lake are two letters apart, but not a typo. */
function areOpposites(one: string, other: string): boolean {
  const [first, second] = [one, other].map((name) =>
    /\b(?:east|west)\b/i.exec(name)?.[0].toLowerCase(),
  );
  return first !== undefined && second !== undefined && first !== second;
}

/** A name's telling words run together, as written and in alphabetical order; and its numbers. */
function spellingsOf(name: string): { letters: [string, string]; numbers: string[] } {
  const plain = name.normalize("NFKD").replace(/[\p{M}'’]|(?<=\d)\.0+$/gu, "");
  const words = plain.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  const telling = words.filter((word) => !GENERIC_WORDS.has(word));
  const numbers = words.filter((word) => /\d/.test(word)).map((word) => word.replace(/^0+/, ""));
  const letters = (telling.length > 0 ? telling : words).filter((word) => !/\d/.test(word));
  return { letters: [letters.join(""), letters.toSorted().join("")], numbers };
}

/** The bare name, and that name less each letter: two names one typo apart share a form. */
function formsOf(name: string): string[] {
  const { letters, numbers } = spellingsOf(name);
  const [joined] = letters;
  const forms = new Set(letters);
  if (joined.length >= SHORTEST_WITH_A_SLIP && joined.length <= LONGEST_WITH_A_SLIP) {
    for (let at = 0; at < joined.length; at++)
      forms.add(joined.slice(0, at) + joined.slice(at + 1));
  }
  return [...forms].map((form) => `${form} ${numbers.join(" ")}`);
}
