import { findUnit, type PhysicalUnit } from "@yearclass/domain";
import { quoted, type Row } from "@yearclass/tables";
import type { FileLayout } from "../profiles/profile.ts";
import { asSource } from "./open-records.ts";
import type { Reader, ReaderContext } from "./readers.ts";
import { numberWrittenIn, sizeInMm, unitWrittenIn } from "./written-size.ts";

/** In a kind with a size in free text, a length that is absent or blank is read from the size. */
export function withLengthFromSize(
  readers: Reader[],
  layout: FileLayout,
  sample: Row[],
  context: ReaderContext,
): Reader[] {
  const length = readers.find(({ column }) => column.name === "length_mm");
  const size = readers.find(({ column }) => column.name === "size");
  const position = size?.positions[0];
  if (!length || !size || position === undefined) return readers;

  const header = context.headers[position] ?? "";
  const given = findUnit(asSource(layout.columns?.size ?? []).unit ?? "") ?? unitWrittenIn(header);
  // Beside a column of lengths, as in an export, a bare size is only a remark.
  const unit =
    given?.dimension === "length" || length.positions.length > 0
      ? given
      : unitOfOtherSizes(
          header,
          sample.map(({ cells }) => cells[position] ?? ""),
          context.notes,
        );

  const read: Reader["read"] = (cells) => {
    const written = size.read(cells);
    const fromSize = typeof written === "string" ? sizeInMm(written, unit) : undefined;
    const isPossible = fromSize !== undefined && fromSize <= (length.column.possible?.max ?? 0);
    return length.read(cells) ?? (isPossible ? fromSize : null);
  };
  const positions = [...length.positions, position];
  return readers.map((one) => (one === length ? { ...length, positions, read } : one));
}

/** A bare number takes the unit that the column's other sizes name, if they all name the same. */
function unitOfOtherSizes(
  header: string,
  sizes: string[],
  notes: Set<string>,
): PhysicalUnit | undefined {
  const numbers = sizes.filter(numberWrittenIn);
  const [unit, rival] = new Set(numbers.flatMap((size) => unitWrittenIn(size) ?? []));
  const agreed = rival ? undefined : unit;
  if (numbers.some((size) => !unitWrittenIn(size))) {
    const outcome = agreed
      ? `were read in "${agreed.symbol}", the unit of its other sizes`
      : "were not used to tell fry from older fish";
    notes.add(
      `Sizes with no unit in ${quoted(header)} ${outcome}. To settle it, name the unit in the header, as in "Size (in)", or in a profile.`,
    );
  }
  return agreed;
}
