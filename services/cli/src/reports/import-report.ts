import type { ImportResult } from "@yearclass/contracts";
import type { Preview } from "@yearclass/records";
import { describeFault } from "@yearclass/tables";
import { type Cell, formatTable, printable } from "../format-table.ts";

/** What a refusal of a file holds, of all that a result does. */
export type Findings = Partial<
  Pick<ImportResult, "errors" | "errorCount" | "warnings" | "preview">
>;

const figure = (count: number): string => count.toLocaleString("en-US");

export function importReport(file: string, result: ImportResult, url: string): string {
  const { id, rows, changes, replaces } = result;
  const counts = Object.entries({
    accepted: rows.accepted,
    "set aside": rows.rejected,
    "filtered out": rows.filtered,
  });
  const listed = (all: [string, number][]): string =>
    all.flatMap(([what, count]) => (count > 0 ? `${figure(count)} ${what}` : [])).join(", ");
  const outcome = id === null ? "dry run, nothing stored" : `import ${id}`;

  return [
    printable(
      `${file}: ${outcome}. ${figure(rows.read)} rows read: ${listed(counts)}. Units: ${listed(Object.entries(changes))}.`,
    ),
    ...replaces.map((unit) =>
      printable(
        `  Replaces row ${unit.firstRow} of import ${unit.import}: ${unit.waterbody} ${JSON.stringify(unit.fields)}`,
      ),
    ),
    ...findingLines(result),
    ...(id !== null && rows.rejected > 0
      ? [`  The rows set aside are at ${url}/v1/imports/${id}/files/set-aside`]
      : []),
  ].join("\n");
}

export function findingLines({
  errors = [],
  errorCount = 0,
  warnings = [],
  preview,
}: Findings): string[] {
  return [
    ...errors.map((fault) => printable(`  ${describeFault(fault)}`)),
    ...(errorCount > errors.length
      ? [`  …and ${figure(errorCount - errors.length)} more faults.`]
      : []),
    ...warnings.map(({ row, message }) =>
      printable(`  Warning${row ? `, row ${row}` : ""}: ${message}`),
    ),
    ...(preview ? [previewReport(preview)] : []),
  ];
}

function previewReport({ columns, ignored, rows, species, suggestedProfile }: Preview): string {
  const fields = [...new Set(rows.flatMap(Object.keys))];
  const cellOf = (value: unknown): Cell =>
    value === undefined || value === null
      ? null
      : typeof value === "object"
        ? JSON.stringify(value)
        : String(value);

  return [
    "",
    formatTable(
      ["Column", "Read from", "How"],
      columns.map(({ name, from, how }) => [name, from.join(", "), how]),
    ),
    ignored.length > 0 && printable(`Ignored: ${ignored.join(", ")}`),
    species.length > 0 && printable(`Species: ${species.join(", ")}`),
    rows.length > 0 &&
      `\nThe first rows, as they would be stored:\n${formatTable(
        fields,
        rows.map((row) => fields.map((field) => cellOf(row[field]))),
      )}`,
    `\nA profile to edit, save as a .json file, and pass to --profile:\n${JSON.stringify(suggestedProfile, null, 2)}`,
  ]
    .filter((part) => part !== false)
    .join("\n");
}
