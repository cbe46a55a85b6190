import { type Column, headerKey, type RecordKind } from "@yearclass/domain";
import { quoted, type Table } from "@yearclass/tables";
import type { FileLayout } from "../profiles/profile.ts";
import type { Question } from "../questions/question.ts";
import type { Fault } from "../reading.ts";
import { keysOf } from "./headers.ts";

const HEADERS_LISTED = 12;

/** A fault for each needed column that neither the headers nor the profile provide. */
export function missingColumns(
  kind: RecordKind,
  layout: FileLayout,
  table: Table,
  ignored: number[],
  questions: Map<string, Question>,
): Fault[] {
  const unused = ignored.map((position) => table.headers[position] ?? "");
  const mappings = layout.spread?.length ? layout.spread : [{}];
  const isGiven = ({ name }: Column) =>
    mappings.every((mapping) =>
      [layout, mapping].some(
        ({ columns, constants }) => columns?.[name] || constants?.[name] !== undefined,
      ),
    );

  const efforts = kind.columns.filter(({ name }) => kind.oneOf?.includes(name));
  const needs = [...kind.columns.filter(({ required }) => required).map((one) => [one]), efforts];
  const isDated = kind.columns.some((column) => column.name === "date" && isGiven(column));
  return needs
    .filter((columns) => columns.length > 0 && !columns.some(isGiven))
    .filter(([column]) => !(isDated && column?.name === "year"))
    .map((columns) => ({
      row: table.layout.headerRow,
      column: columns[0]?.name ?? "",
      value: "",
      message: `The file has no ${columns.map(({ name }) => name).join(" or ")} column. ${remedy(columns, unused)}`,
      ...asking(questions.get(columns[0]?.name ?? "")),
    }));
}

function asking(question: Question | undefined): Pick<Fault, "questions"> {
  return question ? { questions: [question] } : {};
}

function remedy(columns: Column[], unused: string[]): string {
  const bare = unused.find((header) =>
    columns.some(({ stems }) => keysOf(stems).includes(headerKey(header))),
  );
  if (bare) {
    const examples = columns.map(({ unit }) => quoted(`${bare} (${unit})`)).join(" or ");
    return `${quoted(bare)} names no unit, and none is guessed: head it ${examples}, or map it in a profile.`;
  }
  const listed = unused.slice(0, HEADERS_LISTED).map(quoted).join(", ");
  const rest = unused.length > HEADERS_LISTED ? ", …" : "";
  const hint = listed ? ` Columns not in use: ${listed}${rest}.` : "";
  const name = columns[0]?.name;
  const option =
    name === "waterbody" || name === "species"
      ? ` name it with the ${name} option (--${name}),`
      : "";
  return `Add it,${option} or say in a profile where it comes from.${hint}`;
}
