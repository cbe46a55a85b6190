import { codeKey, codeMap, KNOWN_SPECIES } from "@yearclass/domain";
import { quoted } from "@yearclass/tables";
import { BUILT_IN_PROFILES } from "../profiles/built-in.ts";
import type { Answers, Question } from "./question.ts";

const SPECIES_PREFIX = "species:";
const NO_FISH = { value: "no fish", label: "Nothing was caught" };
const AS_WRITTEN = { value: "(keep)", label: "Keep the code as it is" };
const MOST_GUESSES = 4;

/** By the reading option that each one sets. */
export const NOTATION_QUESTIONS = {
  dateOrder: {
    id: "dateOrder",
    text: "In which order are the dates written?",
    choices: [
      { value: "month-first", label: "Month, day, year" },
      { value: "day-first", label: "Day, month, year" },
      { value: "year-first", label: "Year, month, day" },
    ],
  },
  decimal: {
    id: "decimal",
    text: "Which is the decimal mark?",
    choices: [
      { value: "point", label: "The point, as in 1,234.5" },
      { value: "comma", label: "The comma, as in 1.234,5" },
    ],
  },
} satisfies Record<string, Question>;

/** Offers what other agencies mean by the code, and the species whose names it could shorten. */
export function speciesQuestion(code: string): Question {
  const elsewhere = Object.values(BUILT_IN_PROFILES).flatMap(
    ({ speciesCodes }) => codeMap(speciesCodes).get(codeKey(code))?.toLowerCase() ?? [],
  );
  const letters = /^[a-z]+$/.test(code) ? new RegExp(`^${[...code].join(".*")}`) : undefined;
  const shortened = KNOWN_SPECIES.filter((name) => letters?.test(name));
  const guesses = [...new Set([...elsewhere, ...shortened])].slice(0, MOST_GUESSES);
  return {
    id: SPECIES_PREFIX + codeKey(code),
    text: `Which species is ${quoted(code)}?`,
    choices: [...guesses.map((name) => ({ value: name, label: name })), NO_FISH, AS_WRITTEN],
    isOpen: true,
  };
}

/** The codes that the answers name, and those that they say mean an empty net. */
export function answeredCodes(answers: Answers): {
  speciesCodes: Record<string, string>;
  noFish: string[];
} {
  const codes = answers.ids
    .filter((id) => id.startsWith(SPECIES_PREFIX))
    .map((id) => [id.slice(SPECIES_PREFIX.length), answers.to(id) ?? ""] as const)
    .filter(([, answer]) => answer !== AS_WRITTEN.value);
  return {
    speciesCodes: Object.fromEntries(codes),
    noFish: codes.filter(([, answer]) => answer === NO_FISH.value).map(([code]) => code),
  };
}
