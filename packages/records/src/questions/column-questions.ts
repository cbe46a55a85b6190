import { type Column, findUnit, headerKey, type KindName } from "@yearclass/domain";
import { quoted } from "@yearclass/tables";
import { filled, numbersAmong, suits } from "../layout/column-values.ts";
import { matchWords } from "../layout/header-words.ts";
import { DATE_PARTS, keysOf, placeAmong } from "../layout/headers.ts";
import type { Search } from "../layout/search.ts";
import { type Answers, OF_ONE_FILE, type Question } from "./question.ts";

/** The units in which a column's values are usually kept, by its stored unit. */
const USUAL_UNITS: Record<string, string[]> = {
  nights: ["nights"],
  h: ["hours", "minutes"],
  min: ["seconds", "minutes", "hours"],
  km: ["miles", "km", "meters", "feet"],
  mm: ["mm", "cm", "inches"],
  m2: ["m2", "ft2"],
  m3: ["m3", "liters", "ft3"],
};
const ONE_SAMPLE = { value: "(none)", label: "None: each date, or each survey, is one sample" };
const SEASONS = [
  { value: "05-15", label: "Spring, dated 15 May" },
  { value: "10-15", label: "Fall, dated 15 October" },
];
const MOST_CHOICES = 8;

/** A question, and what to do with its answer. An answer that does not fit is passed over. */
interface Asking {
  question: Question;
  apply(answer: string): void;
}

/**
 * Takes each column that is still needed from the answers. Returns the questions that remain, by
 * the name of the column that they are about.
 */
export function askForColumns(
  search: Search,
  kindName: KindName,
  answers: Answers,
): Map<string, Question> {
  const { kind, found } = search;
  const isOpen = (name: string) => search.isOpen(name) && !found.constants[name];
  const efforts = kind.columns.filter(({ name }) => kind.oneOf?.includes(name));
  const needs = [efforts, ...kind.columns.filter(({ required }) => required).map((one) => [one])];
  const questions = new Map<string, Question>();

  for (const columns of needs) {
    const [column] = columns;
    const isNeeded = () => columns.every(({ name }) => isOpen(name));
    if (!column || !isNeeded()) continue;
    // A file with a column for each variable or index has been given them, if it has any.
    if (["variable", "index"].includes(column.name) && search.isOpen("value")) continue;
    const asking = column.unit
      ? aboutUnit(columns, search, kindName, answers)
      : (aboutSeason(column, search) ?? aboutColumn(column, search));
    const answer = asking && answers.to(asking.question.id);
    if (answer) asking.apply(answer);
    if (asking && isNeeded()) questions.set(column.name, asking.question);
  }
  return questions;
}

/** For a header such as "Effort". The units that make its values usual come first. */
function aboutUnit(
  columns: Column[],
  search: Search,
  kindName: KindName,
  answers: Answers,
): Asking | undefined {
  const [likely] = search
    .left()
    .flatMap((header) => columns.map((column) => ({ header, ...matchWords(header, column) })))
    .filter(({ rank, header }) => rank !== undefined && filled(search.valuesOf(header)).length > 0)
    .sort((one, other) => Number(one.rank) - Number(other.rank))
    .map(({ header }) => header);
  const id = `column:${kindName}:${columns[0]?.name}`;
  const named = likely ?? answers.to(id);
  const from = search.left().find((header) => named && headerKey(header) === headerKey(named));
  if (!from) {
    const choices = columns[0] ? columnChoices(columns[0], search) : [];
    const text = `Which column holds the ${columns.length > 1 ? "effort" : columns[0]?.name}?`;
    return choices.length > 0
      ? { question: { id, text, choices, isOpen: true }, apply() {} }
      : undefined;
  }

  const values = numbersAmong(search.valuesOf(from));
  const options = columns
    .flatMap((column) =>
      (USUAL_UNITS[column.unit ?? ""] ?? []).map((unit) => {
        const ratio = Number(findUnit(unit)?.size) / Number(findUnit(column.unit ?? "")?.size);
        const [min = 0, max = 0] = column.usual ?? [];
        const usual = values.filter((value) => value * ratio >= min && value * ratio <= max).length;
        return { column, unit, usual };
      }),
    )
    .filter(({ unit }, at, all) => all.findIndex((other) => other.unit === unit) === at)
    .sort((one, other) => other.usual - one.usual);
  if (options.length === 0) return undefined;
  return {
    question: {
      id: `unit:${kindName}:${headerKey(from)}`,
      text: `What is the unit of ${quoted(from)} in the ${kindName} rows?`,
      choices: options.map(({ unit }) => ({ value: unit, label: unit })),
    },
    apply(answer) {
      const chosen = options.find(({ unit }) => findUnit(unit) === findUnit(answer));
      if (chosen) search.claim(chosen.column.name, { from, unit: findUnit(answer)?.symbol });
    },
  };
}

function aboutSeason({ name }: Column, search: Search): Asking | undefined {
  const from = search.left().find((header) => placeAmong(header, keysOf(DATE_PARTS[0])) >= 0);
  if (name !== "date" || !from || !search.kind.efforts) return undefined;
  const text = "The file gives years, but no dates. When were its surveys made? Any MM-DD will do.";
  return {
    question: { id: "season", text, choices: SEASONS, isOpen: true },
    apply(monthAndDay) {
      if (/^\d\d-\d\d$/.test(monthAndDay)) search.claim("date", { from, monthAndDay });
    },
  };
}

function aboutColumn(column: Column, search: Search): Asking | undefined {
  const { name } = column;
  const isOfFile = OF_ONE_FILE.includes(name);
  const offered = columnChoices(column, search);
  if (name === "sample") offered.push(ONE_SAMPLE);
  if (offered.length === 0 && !isOfFile) return undefined;

  const text = isOfFile
    ? `Which ${name} is the file about? Give its name, or the column that has it.`
    : `Which column holds the ${name}? ${column.description}`;
  return {
    question: { id: isOfFile ? name : `column:${name}`, text, choices: offered, isOpen: true },
    apply(answer) {
      const from = search.left().find((header) => headerKey(header) === headerKey(answer));
      if (from) search.claim(name, { from });
      else if (isOfFile) search.found.constants[name] = answer;
      else if (name === "sample" && answer === ONE_SAMPLE.value) {
        const { survey } = search.found.columns;
        if (survey) search.claim(name, survey);
        else search.found.constants[name] = "1";
      }
    },
  };
}

/** The unused columns whose values would do, each with a few of them. */
function columnChoices(column: Column, search: Search): Question["choices"] {
  const choices = search
    .left()
    .filter((header) => suits(search.valuesOf(header), column))
    .map((header) => {
      const examples = [...new Set(filled(search.valuesOf(header)))].slice(0, 3).map(quoted);
      return { value: header, label: `The column ${quoted(header)}: ${examples.join(", ")}` };
    });
  return choices.slice(0, MOST_CHOICES);
}
