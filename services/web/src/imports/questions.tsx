import type { AnswerValues, Question } from "@yearclass/records";
import { type ReactNode, useState } from "react";
import { type Option, Select, TextField } from "../ui/fields.tsx";
import type { Trial } from "./upload.ts";

interface Props {
  trial: Trial | undefined;
  answers: AnswerValues;
  onChange(answers: AnswerValues): void;
}

/** What the file does not say. An answered question stays, so that the answer can be changed. */
export function Questions({ trial, answers, onChange }: Props): ReactNode {
  const [answered, setAnswered] = useState<Question[]>([]);
  const open = [...(trial?.errors ?? []), ...(trial?.warnings ?? [])].flatMap(
    ({ questions = [] }) => questions,
  );
  // A question keeps its first form, so that its field does not change under the reader's hands.
  const all = [...answered, ...open].filter(
    ({ id }, at, list) => list.findIndex((one) => one.id === id) === at,
  );
  if (all.length === 0) return null;

  function answer(id: string, value: string): void {
    const { [id]: _, ...others } = answers;
    setAnswered(all.filter((one) => one.id === id || one.id in others || one.isOpen));
    onChange(value.trim() ? { ...others, [id]: value } : others);
  }

  return (
    <fieldset>
      <legend>{all.length === 1 ? "One question" : "Questions"} about this file</legend>
      <div className="fields">
        {all.map((question) => (
          <Answer
            key={question.id}
            question={question}
            value={answers[question.id] ?? ""}
            onChange={(value) => answer(question.id, value)}
          />
        ))}
      </div>
      <small>Answers about the layout are remembered for the next file with these columns.</small>
    </fieldset>
  );
}

interface AnswerProps {
  question: Question;
  value: string;
  onChange(value: string): void;
}

/** No answer is this, since an answer is never blank. */
const OTHER = " ";

function Answer({ question: { text, choices, isOpen }, value, onChange }: AnswerProps): ReactNode {
  const [isTyped, setTyped] = useState(false);
  if (choices.length === 0) return <TextField label={text} {...{ value, onChange }} />;
  const other: Option[] = isOpen ? [[OTHER, "Something else…"]] : [];
  return (
    <div>
      <Select
        label={text}
        value={isTyped ? OTHER : value}
        options={[
          ["", "Choose"],
          ...choices.map((one): Option => [one.value, one.label]),
          ...other,
        ]}
        onChange={(next) => {
          setTyped(next === OTHER);
          onChange(next);
        }}
      />
      {isTyped && <TextField bare label={`Your own answer: ${text}`} {...{ value, onChange }} />}
    </div>
  );
}
