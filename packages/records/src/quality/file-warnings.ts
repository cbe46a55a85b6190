import { groupBy } from "@yearclass/stats";
import { quoted } from "@yearclass/tables";
import { numbersTheRows } from "../layout/column-values.ts";
import type { Plan } from "../layout/plan.ts";
import type { Sample } from "../reading.ts";
import { type Findings, placeOf } from "./findings.ts";
import { nearMatches } from "./near-matches.ts";

const MOST_SIMILAR = 10;
const MOST_COMPARED = 3000;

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

/** A misspelt value in a filter lets the wrong rows in, or keeps the right ones out. */
export function warnOfFilters(plans: Plan[], findings: Findings): void {
  const [{ filters = [], table } = {}] = plans;
  for (const [at, { positions, unmatched }] of filters.entries()) {
    const column = table?.headers[positions[0] ?? -1];
    // Each gear's rows have a plan of their own, with the same filters unless the profile differs.
    const values = unmatched().filter((value) =>
      plans.every((plan) => plan.filters[at]?.unmatched().includes(value) ?? true),
    );
    if (values.length === 0) continue;
    const listed = values.slice(0, MOST_SIMILAR).map(quoted).join(" or ");
    const message = `The profile's filter on this column matches no row with ${listed}. Check the spelling; a * at either end stands for any text.`;
    findings.warn("unmatched-filter", String(at), () => ({ column, message }));
  }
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

/** Fish numbers that are taken for counts spoil every catch rate. */
export function warnOfCounts({ base, spread, table, sample }: Plan, findings: Findings): void {
  const reader = base.row.find(({ column }) => column.name === "count");
  const [position] = reader?.positions ?? [];
  if (reader?.column.type !== "whole" || spread.length > 0 || position === undefined) return;
  if (!numbersTheRows(sample.map(({ cells }) => cells[position] ?? ""))) return;
  findings.warn("doubtful-count", "", () => ({
    row: table.layout.headerRow,
    column: table.headers[position],
    message:
      "This column was read as counts of fish, but it runs 1, 2, 3. If it numbers the fish, rename it.",
  }));
}

/** Warns of waterbodies in one file whose names differ by a likely typo. */
export function warnOfSimilarWaterbodies(samples: Sample[], findings: Findings): void {
  const seen = new Set<string>();
  const names: string[] = [];
  let warnings = 0;
  for (const sample of samples) {
    const { waterbody, firstRow } = sample;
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
      ...placeOf(sample),
      message,
    }));
    if (++warnings === MOST_SIMILAR) return;
  }
}
