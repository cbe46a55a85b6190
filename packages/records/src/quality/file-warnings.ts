import { groupBy } from "@yearclass/stats";
import { quoted, type Row, snakeCase } from "@yearclass/tables";
import type { Plan } from "../layout/plan.ts";
import type { Findings } from "./findings.ts";
import { nearMatches } from "./near-matches.ts";

const MOST_SIMILAR = 10;
const MOST_COMPARED = 3000;
const COUNT_WORDS = /count(?!y|ry)|cnt|catch|caught|abund|^(?:total|no|nbr|num_.*|number_of.*)$/;

/** Warns of what was assumed about the columns. */
export function warnOfLayout(plan: Plan, findings: Findings): void {
  const { headers, layout } = plan.table;
  const row = layout.headerRow;
  for (const { column, positions } of [...plan.base.head, ...plan.base.row]) {
    const header = headers[positions[0] ?? -1] ?? "";
    if (plan.unitsAssumed.includes(column)) {
      const message = `The header names no unit, so it was read as ${column.unit}. If that is wrong, name the unit in the header or in a profile.`;
      findings.warn("unit-assumed", header, () => ({ row, column: header, message }));
    }
    if (column.name === "length_mm" && /^f(?:ork|l)/i.test(header)) {
      const message = "Fork lengths were stored as they are. Do not mix them with total lengths.";
      findings.warn("fork-length", header, () => ({ row, column: header, message }));
    }
  }
}

export function warnOfIgnored(plan: Plan, headers: string[], findings: Findings): void {
  if (headers.length === 0) return;
  const message = `These columns were ignored: ${headers.map(quoted).join(", ")}. A profile can say what they hold.`;
  findings.warn("ignored-columns", "", () => ({ row: plan.table.layout.headerRow, message }));
}

/** Says where the samples went, if any went to another gear than the one asked for. */
export function warnOfGears(asked: string, samples: { kind: string }[], findings: Findings): void {
  if (samples.every(({ kind }) => kind === asked)) return;
  const counts = [...groupBy(samples, ({ kind }) => kind)].map(
    ([kind, all]) => `${all.length} as ${kind}`,
  );
  const message = `Each sample goes to the gear that its rows name: ${counts.join(", ")}.`;
  findings.warn("several-gears", "", () => ({ message }));
}

/** A column of counts that is missed, or of fish numbers taken for counts, spoils every catch rate. */
export function warnOfCounts(plan: Plan, sample: Row[], findings: Findings): void {
  const reader = plan.base.row.find(({ column }) => column.name === "count");
  if (reader?.column.type !== "whole" || plan.spread.length > 0) return;
  const { headers, layout } = plan.table;
  const warn = (position: number, message: string) =>
    findings.warn("doubtful-count", "", () => ({
      row: layout.headerRow,
      column: headers[position],
      message,
    }));
  const numbersRows = (position: number) => {
    const values = sample.map(({ cells }) => Number(cells[position]));
    const steps = values.filter((value, at) => value - 1 === values[at - 1]).length;
    return steps >= 4 && steps > values.length * 0.6;
  };

  const [position] = reader.positions;
  if (position !== undefined && numbersRows(position)) {
    warn(
      position,
      "This column was read as counts of fish, but it runs 1, 2, 3. If it numbers the fish, rename it.",
    );
  }
  const missed = plan.ignored.find(
    (at) => COUNT_WORDS.test(snakeCase(headers[at] ?? "")) && !numbersRows(at),
  );
  if (position === undefined && reader.constant === undefined && missed !== undefined) {
    warn(missed, 'Each row was read as one fish. If this column counts the fish, head it "count".');
  }
}

/** Warns of waterbodies in one file whose names differ by a likely typo. */
export function warnOfSimilarWaterbodies(
  samples: { waterbody: string; firstRow: number }[],
  findings: Findings,
): void {
  const seen = new Set<string>();
  const names: string[] = [];
  let warnings = 0;
  for (const { waterbody, firstRow } of samples) {
    if (seen.has(waterbody)) continue;
    if (seen.size === MOST_COMPARED) return;
    const [near] = nearMatches(waterbody, names);
    seen.add(waterbody);
    names.push(waterbody);
    if (!near) continue;
    const message = `${quoted(waterbody)} is kept apart from ${quoted(near)}. If they are one waterbody, correct the name.`;
    findings.warn("similar-waterbody", waterbody, () => ({
      row: firstRow,
      value: waterbody,
      message,
    }));
    if (++warnings === MOST_SIMILAR) return;
  }
}
