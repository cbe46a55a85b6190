import type { ImportResult } from "@yearclass/contracts";
import type { Fault, ImportWarning, Preview } from "@yearclass/records";
import { groupBy } from "@yearclass/stats";
import { describeFault, quoted } from "@yearclass/tables";
import { compactJson } from "../compact-json.ts";
import { formatTable, printable } from "../format-table.ts";

/** What a refusal of a file holds, of all that a result does. */
export type Findings = Partial<
  Pick<ImportResult, "errors" | "errorCount" | "warnings" | "preview" | "rows">
>;

const REPLACED_SHOWN = 5;
const ROWS_NAMED = 5;

const figure = (count: number): string => count.toLocaleString("en-US");
const indented = (line: string): string => printable(`  ${line}`);

export function importReport(file: string, result: ImportResult, noun: string): string[] {
  const { id, rows, changes, replaces } = result;
  const listed = (counts: Record<string, number>): string =>
    Object.entries(counts)
      .flatMap(([what, count]) => (count > 0 ? `${figure(count)} ${what}` : []))
      .join(", ");
  const counts = {
    accepted: rows.accepted,
    "set aside": rows.rejected,
    "filtered out": rows.filtered,
  };
  const replaced = replaces.slice(0, REPLACED_SHOWN).map((sample) => {
    const values = Object.values(sample.fields).filter((value) => typeof value !== "object");
    const old = [sample.waterbody, ...values].join(", ");
    return `${id === null ? "Would replace" : "Replaces"} ${old} (import ${sample.import}, row ${sample.firstRow})`;
  });
  if (changes.replaced > replaced.length) {
    replaced.push(`…and ${figure(changes.replaced - replaced.length)} more.`);
  }

  return [
    printable(`${file}: ${id === null ? "dry run, nothing stored" : `import ${id}`}.`),
    indented(`${figure(rows.read)} rows read: ${listed(counts)}.`),
    indented(`By ${noun}: ${listed(changes)}.`),
    ...replaced.map(indented),
    ...findingLines(result),
  ];
}

export function findingLines({ errors = [], errorCount = 0, warnings = [] }: Findings): string[] {
  const alike = groupBy(errors, ({ column, value, message }) => `${column}\n${value}\n${message}`);
  const unlisted = errorCount - errors.length;
  return [
    ...[...alike.values()].flatMap(faultLine),
    ...(unlisted > 0 ? [`…and ${figure(unlisted)} more faults.`] : []),
    ...warnings.map(warningLine),
  ].map(indented);
}

function faultLine([first, ...others]: Fault[]): string[] {
  if (!first) return [];
  const rows = others.slice(0, ROWS_NAMED).map(({ row }) => row);
  const more = others.length > rows.length ? ` and ${others.length - rows.length} more` : "";
  const also = rows.length > 0 ? ` Also row ${rows.join(", ")}${more}.` : "";
  return [describeFault(first) + also];
}

function warningLine({
  waterbody,
  date,
  row,
  column,
  value,
  count = 1,
  message,
}: ImportWarning): string {
  const place = [
    "Warning",
    waterbody,
    date,
    row && `row ${row}`,
    column && `column ${column}`,
    column && value && `value ${quoted(value)}`,
  ];
  const cases = row && count > 1 ? ` (${figure(count)} such cases)` : "";
  return `${place.filter(Boolean).join(", ")}: ${message}${cases}`;
}

export function previewLines(preview: Preview, suggestsProfile: boolean): string[] {
  const { layout, columns, ignored, rows, species, suggestedProfile } = preview;
  const fields = [...new Set(rows.flatMap(Object.keys))];
  const form = [
    layout.format,
    layout.sheet && `sheet ${quoted(layout.sheet)}`,
    layout.delimiter && `divided by ${layout.delimiter}`,
    layout.format !== "json" && `header in row ${layout.headerRow}`,
  ];

  return [
    printable(`Read as ${form.filter(Boolean).join(", ")}.`),
    formatTable(
      ["Column", "Read"],
      columns.map(({ name, how }) => [name, how]),
    ),
    ignored.length > 0 && printable(`Ignored: ${ignored.join(", ")}`),
    species.length > 0 && printable(`Species: ${species.join(", ")}`),
    rows.length > 0 &&
      `The first rows, as they would be stored:\n${formatTable(
        fields,
        rows.map((row) => fields.map((field) => (field in row ? String(row[field]) : null))),
      )}`,
    suggestsProfile &&
      `A profile to edit, save as a .json file, and pass to --profile:\n${compactJson(suggestedProfile)}`,
  ].flatMap((part) => (part === false ? [] : ["", part]));
}
