import { z } from "zod";

/** Something that a file does not say, and only its sender knows. */
export const Question = z
  .object({
    id: z.string().describe("Its key in the import's `answers`."),
    text: z.string(),
    choices: z
      .array(z.object({ value: z.string(), label: z.string() }))
      .describe("The likely answers, best first."),
    isOpen: z.boolean().optional().describe("Whether any other text is an answer too."),
  })
  .meta({ id: "Question" });
export type Question = z.infer<typeof Question>;

export const AnswerValues = z.record(z.string().max(600), z.string().min(1).max(500));
export type AnswerValues = z.infer<typeof AnswerValues>;

/** The answers to these are true of one file, and not of the next one like it. */
export const OF_ONE_FILE = ["waterbody", "species", "season", "variable", "index"];

/** The replies that hold for one file. */
export interface Answers {
  /** The one that came with this file. */
  given(id: string): string | undefined;
  /** That, or else the one that is remembered from an earlier file of the same layout. */
  to(id: string): string | undefined;
  /** The ids of all of them. */
  ids: string[];
}

type Finding = { questions?: Question[] };

/** The distinct questions of a reading, those that stop the file first. */
export function questionsIn({
  errors = [],
  warnings = [],
}: {
  errors?: Finding[];
  warnings?: Finding[];
}): Question[] {
  const all = [...errors, ...warnings].flatMap(({ questions = [] }) => questions);
  return [...new Map(all.map((question) => [question.id, question])).values()];
}
