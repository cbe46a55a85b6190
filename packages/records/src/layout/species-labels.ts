import { cleanText, type SpeciesLabel } from "@yearclass/domain";
import { quoted, type Row, snakeCase } from "@yearclass/tables";
import { memoize } from "./memoize.ts";
import type { Reader, ReaderContext } from "./readers.ts";
import { labelOf } from "./values.ts";

/** Keeps the stage or sex of "Walleye (YOY)" in the column that is meant for it. */
export function withSpeciesLabels(
  readers: Reader[],
  sample: Row[],
  context: ReaderContext,
): Reader[] {
  const species = readers.find(({ column }) => column.name === "species");
  const [position = -1] = species?.positions ?? [];
  const textIn = (cells: string[]) => String(species?.constant ?? cells[position] ?? "");
  const labelIn = memoize((cell) => labelOf(cleanText(cell), context));
  const labels = sample.flatMap(({ cells }) => labelIn(textIn(cells)) ?? []);
  const [first] = sample.map(({ cells }) => textIn(cells)).filter(labelIn);
  if (first !== undefined) {
    context.notes.add(
      `Names such as ${quoted(first)} were read as their species, and the stage or sex does not make another.`,
    );
  }

  return readers.map((reader) => {
    const { name, level } = reader.column;
    if (name === "index" && position >= 0) {
      // An index has no stage, so those of the young and of the adults each get a name.
      const read: Reader["read"] = (cells) => {
        const [index, found] = [reader.read(cells), labelIn(textIn(cells))];
        return found && typeof index === "string" ? `${index}_${snakeCase(found.label)}` : index;
      };
      return { ...reader, read };
    }
    const part = level === "row" ? PARTS[name] : undefined;
    if (!part || !labels.some((label) => part(label) !== undefined)) return reader;
    const read: Reader["read"] = (cells) => {
      const label = labelIn(textIn(cells));
      return reader.read(cells) ?? (label && part(label)) ?? null;
    };
    return position < 0
      ? { ...reader, read, constant: reader.constant ?? textIn([]) }
      : { ...reader, read, positions: [...reader.positions, position] };
  });
}

const stageOf = ({ label, sex }: SpeciesLabel) => (sex ? undefined : label);

const PARTS: Record<string, (label: SpeciesLabel) => string | number | undefined> = {
  sex: ({ sex }) => sex,
  age: ({ age }) => age,
  stage: stageOf,
  stratum: stageOf,
};
