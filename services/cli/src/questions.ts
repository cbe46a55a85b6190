import { createInterface } from "node:readline/promises";
import { type AnswerValues, type Question, questionsIn } from "@yearclass/records";
import { InvalidArgumentError } from "commander";
import { printable } from "./format-table.ts";
import type { Findings } from "./reports/import-report.ts";

/** Parses one `--answer id=value`. */
export function addAnswer(text: string, earlier: AnswerValues = {}): AnswerValues {
  const [, id, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (id && value) return { ...earlier, [id]: value };
  throw new InvalidArgumentError("Write it as id=value, as the question shows.");
}

/** For a script, or a log: each open question, with the flag that answers it. */
export function questionLines(findings: Findings): string[] {
  return questionsIn(findings).map(({ id, text, choices, isOpen }) => {
    const values = [...choices.map(({ value }) => value), ...(isOpen ? ["…"] : [])].join(" | ");
    return printable(`${text} Add --answer "${id}=ANSWER", where ANSWER is: ${values}`);
  });
}

/** Asks a person each question that a dry run raises, until none is left or one is passed over. */
export async function askQuestions(
  given: AnswerValues,
  tryOut: (answers: AnswerValues) => Promise<Findings>,
): Promise<AnswerValues> {
  const answers = { ...given };
  const asked = new Set<string>();
  for (;;) {
    const questions = questionsIn(await tryOut(answers)).filter(({ id }) => !asked.has(id));
    const before = Object.keys(answers).length;
    for (const question of questions) {
      asked.add(question.id);
      const answer = await ask(question);
      if (answer) answers[question.id] = answer;
    }
    if (Object.keys(answers).length === before) return answers;
  }
}

async function ask({ text, choices, isOpen }: Question): Promise<string | undefined> {
  const listed = choices.map(({ label }, at) => `  ${at + 1}. ${label}`);
  console.error([text, ...listed].map(printable).join("\n"));
  const how = [choices.length > 0 && "a number", isOpen && "your own answer"].filter(Boolean);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    for (;;) {
      const typed = (
        await terminal.question(`Type ${how.join(" or ")}, or Enter to pass: `)
      ).trim();
      const chosen = choices[Number(typed) - 1] ?? choices.find(({ value }) => value === typed);
      if (chosen || isOpen || typed === "") return chosen?.value ?? typed;
    }
  } finally {
    terminal.close();
  }
}
