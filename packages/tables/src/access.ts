import { createContext, Script } from "node:vm";
import MDBReader, { type Column, type Value } from "mdb-reader";
import { momentToText } from "./day-numbers.ts";
import { checkSize } from "./delimited.ts";
import { UnreadableFileError } from "./errors.ts";
import type { Row, Sheet } from "./table.ts";

/** Pictures and attachments, which are no cells of a table. */
const UNREAD_TYPES = ["binary", "ole", "complex"];
const FIRST_BATCH_ROWS = 1000;
const LARGEST_BATCH_ROWS = 16_000;
const LONGEST_STEP_MILLISECONDS = 10_000;

/** The tables of an Access database (mdb or accdb). Each has its column names as row 1. */
export function openAccess(bytes: Buffer): Sheet[] {
  const guarded = guard();
  const database = guarded(() => new MDBReader(bytes));
  const sheets = database.getTableNames();
  return sheets.map((name) => ({
    name,
    isHidden: false,
    layout: { format: "access", sheet: name, sheets },
    async *batches(): AsyncGenerator<Row[]> {
      const table = guarded(() => database.getTable(name));
      const read = guarded(() => table.getColumns()).filter(
        ({ type }) => !UNREAD_TYPES.includes(type),
      );
      const columns = read.map((column) => column.name);
      yield [{ number: 1, cells: columns }];

      let rowOffset = 0;
      for (;;) {
        const rowLimit = Math.min(FIRST_BATCH_ROWS + rowOffset, LARGEST_BATCH_ROWS);
        const records = guarded(() => table.getData({ columns, rowOffset, rowLimit }));
        yield records.map((record) => {
          const cells = read.map((column) => cellOf(record[column.name] ?? null, column));
          const number = ++rowOffset + 1;
          checkSize(cells, number);
          return { number, cells };
        });
        if (records.length < rowLimit) break;
      }
      if (rowOffset < table.rowCount) throw damaged();
    },
  }));
}

function cellOf(value: Value, { type }: Column): string {
  if (value instanceof Date) return momentToText(value);
  if (typeof value !== "number") return String(value ?? "");
  // Access shows 7 digits of a single-precision number, which stores 1.1 as 1.100000024.
  return String(Number(value.toPrecision(type === "float" ? 7 : 15)));
}

/** The library throws all sorts of errors at a damaged file, and loops on pages linked in a ring. */
function guard(): <Result>(step: () => Result) => Result {
  const [context, call] = [createContext(), new Script("step()")];
  return (step) => {
    context.step = step;
    try {
      return call.runInContext(context, { timeout: LONGEST_STEP_MILLISECONDS });
    } catch {
      throw damaged();
    }
  };
}

function damaged(): UnreadableFileError {
  return new UnreadableFileError(
    "The Access database is damaged, cut short or locked by a password. Use Compact and Repair, or export the table as xlsx or CSV.",
  );
}
