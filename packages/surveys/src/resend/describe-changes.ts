import { type Fields, KINDS, type KindName, partReader } from "@yearclass/domain";
import { groupBy, sum } from "@yearclass/stats";
import type { Merged } from "./merge-versions.ts";
import { listed, type ResendWarning } from "./samples.ts";

/** Says which fish, values and edits go when one waterbody's records come again, and which stay. */
export function describeChanges(kind: KindName, merged: readonly Merged[]): ResendWarning[] {
  const changed = merged.filter(({ change }) => change !== "unchanged");
  return [...groupBy(changed, ({ sent }) => sent.year).values()].flatMap((ofYear) =>
    [rowsLost, columnsLost, rowsKept, editsLost].flatMap((describe) => {
      const [first] = ofYear;
      const found = describe(kind, ofYear);
      return found && first ? { ...found, sample: first.sent } : [];
    }),
  );
}

type Finding = Pick<ResendWarning, "code" | "message"> | undefined;

/** Fish where the rows count fish, and otherwise rows. */
function amountOf(rows: readonly Fields[]): number {
  return sum(rows.map(({ count }) => (typeof count === "number" ? count : 1)));
}

function rowsLost(kind: KindName, merged: Merged[]): Finding {
  const partOf = partReader(kind);
  const losses = merged.flatMap(({ stored, after }) => {
    const nameOf = (row: Fields) => String(row.species ?? stored.fields.species ?? partOf(row));
    const now = groupBy(after.rows, nameOf);
    return [...groupBy(stored.rows, nameOf)]
      .map(([name, rows]) => ({
        name,
        stored,
        before: amountOf(rows),
        after: amountOf(now.get(name) ?? []),
      }))
      .filter(({ before, after }) => after < before);
  });
  if (losses.length === 0) return undefined;

  const { columns, noun, addsBy } = KINDS[kind];
  const countsFish = columns.some(({ name, type }) => name === "count" && type === "whole");
  const totals = [...groupBy(losses, ({ name }) => name)].map(([name, own]) => ({
    name,
    before: sum(own.map(({ before }) => before)),
    after: sum(own.map(({ after }) => after)),
  }));
  const parts = totals.map(({ name, before, after }) => {
    const what = countsFish ? name : name ? `rows for ${name}` : "rows";
    return `${before - after} ${what} (${before} before, ${after} now)`;
  });
  const records = new Set(losses.map(({ stored }) => stored)).size;
  const remedy =
    addsBy && totals.some(({ after }) => after === 0)
      ? " To keep what the file does not mention, set the merge option to add."
      : "";
  return {
    code: "fish-removed",
    message: `Replacing ${records} stored ${noun}${records > 1 ? "s" : ""} removes ${listed(parts)}.${remedy}`,
  };
}

function columnsLost(kind: KindName, merged: Merged[]): Finding {
  const lost = KINDS[kind].columns.filter(({ level, field }) => {
    const has = (rows: Fields[]) => rows.some((row) => row[field] !== undefined);
    return (
      level === "row" &&
      merged.some(
        ({ stored, after }) => has(stored.rows) && after.rows.length > 0 && !has(after.rows),
      )
    );
  });
  if (lost.length === 0) return undefined;
  const message = `The stored rows have ${listed(lost.map(({ name }) => name))}, and those that replace them do not. To keep those values, add them to the file.`;
  return { code: "values-removed", message };
}

function rowsKept(kind: KindName, merged: Merged[]): Finding {
  const partOf = partReader(kind);
  const kept = new Set(
    merged.flatMap(({ stored, keeps }) =>
      stored.rows.map(partOf).filter((part) => keeps?.parts?.includes(part)),
    ),
  );
  if (kept.size === 0) return undefined;
  const { oneOf = [], columns, noun } = KINDS[kind];
  const hasNewEffort = columns.some(
    ({ name, field }) =>
      oneOf.includes(name) &&
      merged.some(
        ({ stored, after }) =>
          stored.fields[field] !== undefined && stored.fields[field] !== after.fields[field],
      ),
  );
  const effort = hasNewEffort
    ? " Its effort differs from the stored one, and now holds for them too."
    : "";
  const message = `The file adds to what each ${noun} has for ${listed([...kept].map((part) => part || "rows with no such label"))}.${effort} If it is meant to replace that, set the merge option to replace.`;
  return { code: "rows-kept", message };
}

function editsLost(_: KindName, merged: Merged[]): Finding {
  const edits = merged.flatMap(({ stored: { edit }, change }) =>
    edit && change === "replaced" ? `${edit.by} ("${edit.reason}")` : [],
  );
  if (edits.length === 0) return undefined;
  const message = `The file replaces records that were edited by ${listed([...new Set(edits)])}. Make the same changes in the file, or undo its import.`;
  return { code: "edit-replaced", message };
}
