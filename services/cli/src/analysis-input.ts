import { readFile, stat } from "node:fs/promises";
import type { Analysis, AnalysisTable, TableOptions } from "@yearclass/recruitment";
import { describeFault, readWholeTable, type WholeTable } from "@yearclass/tables";
import type { z } from "zod";
import { printable } from "./format-table.ts";
import { flagFor, tableOptionsOf } from "./read-options.ts";

export interface AnalysisFlags {
  where?: string[];
  json?: boolean;
  [option: string]: unknown;
}

interface AnalysisInput {
  input: unknown;
  /** The columns that gave numbers, which the analysis may have chosen by itself. */
  columns: string[];
  notes: string[];
}

const MAX_REQUEST_BYTES = 5_000_000;
const PROBLEMS_SHOWN = 10;

/** An analysis's checked input, from a table or from the JSON object that its route takes. */
export async function readAnalysisInput(
  analysis: Analysis,
  file: string,
  flags: AnalysisFlags,
): Promise<AnalysisInput> {
  const options: TableOptions = Object.fromEntries(
    Object.keys(analysis.options).flatMap((key) =>
      key in flags ? [[key, String(flags[key])]] : [],
    ),
  );
  const request = await requestIn(file);
  if (request) {
    if (flags.where || Object.keys(options).length > 0) {
      throw new Error("Options apply to tables. In a JSON request, give them as fields.");
    }
    const input = checked(
      analysis,
      request,
      ({ path, message }) => `${path.join(".")}: ${message}`,
    );
    return { input, columns: [], notes: [] };
  }

  const whole = await readWholeTable(file, tableOptionsOf(flags));
  const columns = new Set<string>();
  const table = selectRows(whole, flags.where ?? [], columns);
  const given = analysis.fromTable(table, options);
  const input = checked(analysis, given, (issue) => explain(issue, given, table, options));
  return { input, columns: [...columns], notes: whole.notes };
}

/** Anything but a JSON object is left to the table reader, which explains what it cannot read. */
async function requestIn(file: string): Promise<object | null> {
  try {
    if (!/\.json$/i.test(file) || (await stat(file)).size > MAX_REQUEST_BYTES) return null;
    const content: unknown = JSON.parse((await readFile(file, "utf8")).trim());
    return typeof content === "object" && !Array.isArray(content) ? content : null;
  } catch {
    return null;
  }
}

/** The rows that meet every condition. Each column that is read as numbers is added to `read`. */
function selectRows(table: WholeTable, conditions: string[], read: Set<string>): AnalysisTable {
  const tests = conditions.map((condition) => {
    const [, column, value] = /^([^=]+)=(.*)$/s.exec(condition) ?? [];
    if (!column || value === undefined) throw new Error("--where: Write it as column=value.");
    return table
      .texts(column)
      .map((text) => (text ?? "").toLowerCase() === value.trim().toLowerCase());
  });
  const select = <Value>(values: Value[]): Value[] =>
    values.filter((_, row) => tests.every((passes) => passes[row]));

  const rowNumbers = select(table.rowNumbers);
  if (rowNumbers.length === 0)
    throw new Error(printable(`No row has ${conditions.join(" and ")}.`));
  return {
    headers: table.headers,
    rowNumbers,
    find: table.find,
    texts: (name) => select(table.texts(name)),
    numbers(name) {
      read.add(table.find(name) ?? "");
      return select(table.numbers(name));
    },
  };
}

function checked(
  analysis: Analysis,
  given: unknown,
  describe: (issue: z.core.$ZodIssue) => string,
): unknown {
  const parsed = analysis.input.safeParse(given, { error: plainMessage });
  if (parsed.success) return parsed.data;
  const problems = [...new Set(parsed.error.issues.map(describe))];
  const lines = problems.slice(0, PROBLEMS_SHOWN).map(printable);
  if (problems.length > lines.length) lines.push(`…and ${problems.length - lines.length} more.`);
  throw new Error(lines.join("\n"));
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type" && issue.expected === "int") return "Give a whole number.";
  if (issue.code === "invalid_type" && issue.expected === "number") return "Give a number.";
  if (issue.code === "invalid_value") return `Give one of ${issue.values.join(", ")}.`;
  if (issue.code === "invalid_union") return "This is not a value that it takes. See --help.";
  if (issue.origin !== "number" || !issue.inclusive) return undefined;
  if (issue.code === "too_small") return `This must be ${issue.minimum} or more.`;
  return issue.code === "too_big" ? `This must be ${issue.maximum} or less.` : undefined;
}

/** Traces a fault in the input back to the flag or the row that it came from. */
function explain(
  issue: z.core.$ZodIssue,
  given: unknown,
  table: AnalysisTable,
  options: TableOptions,
): string {
  const field = String(issue.path[0]);
  const typed = options[field];
  if (typed !== undefined && table.find(typed) === undefined) {
    return `${flagFor(field)}: ${issue.message}`;
  }

  let value = given;
  let row: number | undefined;
  let column = field;
  for (const key of issue.path) {
    const holder = value as Record<PropertyKey, unknown>;
    if (Array.isArray(holder) && holder.length === table.rowNumbers.length)
      row = table.rowNumbers[Number(key)];
    if (typeof holder.row === "number") row = holder.row;
    if (typeof key === "string") column = typeof holder.name === "string" ? holder.name : key;
    value = holder[key];
  }

  if (Array.isArray(value)) {
    return issue.code === "too_big"
      ? `This analysis takes up to ${issue.maximum} ${column}, and there are ${value.length}. Choose rows with --where.`
      : `The file has no ${column}. Its columns are ${table.headers.join(", ")}.`;
  }
  const isBlank = value === undefined || value === null;
  const message = isBlank ? "This is needed, and is missing." : issue.message;
  if (row === undefined) return `${column}${isBlank ? "" : ` ${value}`}: ${message}`;
  const header = table.find([column, column.replace(/es$/, "")]) ?? column;
  return describeFault({ row, column: header, value: isBlank ? "" : String(value), message });
}
