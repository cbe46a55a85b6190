import { headerKey } from "@yearclass/domain";
import { openBytes } from "./bytes.ts";
import { quoted, UnreadableFileError } from "./errors.ts";
import { NoHeaderError, type Recognizer } from "./header.ts";
import { inFile, type Part, partsOf } from "./parts.ts";
import type { ReadOptions } from "./read-options.ts";
import type { Table } from "./table.ts";

const SHEETS_SEARCHED = 50;

/** A table among a file's several, with the names of the sheets or files that it is made of. */
interface Found {
  table: Table;
  names: string[];
}

/**
 * Opens a table of any supported format. `recognize` helps to find the header below titles, and the
 * right sheet among several.
 */
export async function openTable(
  path: string,
  options: ReadOptions & { exceptSheet?: string } = {},
  recognize?: Recognizer,
): Promise<Table> {
  const notes = new Set<string>();
  const parts = await partsOf(await openBytes(path), { ...options, recognize, notes });
  if (parts[0]?.name === "") return parts[0].open();
  if (options.sheet !== undefined) return opened(partNamed(parts, options.sheet), parts);

  const spared = options.exceptSheet && partNamed(parts, options.exceptSheet);
  const filled = await filledParts(parts.filter((part) => part !== spared));
  const recognized = ({ table }: Found) =>
    recognize ? new Set(table.headers.filter((name) => name && recognize(name))).size : 0;
  const [best] = (await tablesIn(filled, parts)).sort(
    (one, other) => recognized(other) - recognized(one),
  );
  if (!best) throw new UnreadableFileError("The file is empty. Check that it is the right file.");

  const others = filled.map(({ name }) => name).filter((name) => !best.names.includes(name));
  if (others.length > 0) {
    notes.add(
      `Only the sheet ${listed(best.names)} was read, and not ${listed(others)}. The sheet option (--sheet) chooses another.`,
    );
  }
  return best.table;
}

/** Every table of a file that holds several, for a caller that joins them. */
export async function openTables(
  path: string,
  options: ReadOptions,
  recognize?: Recognizer,
): Promise<Table[]> {
  const parts = await partsOf(await openBytes(path), { ...options, recognize, notes: new Set() });
  return (await tablesIn(await filledParts(parts), parts)).map(({ table }) => table);
}

async function opened(part: Part, all: Part[]): Promise<Table> {
  const table = await part.open();
  const sheets = all.map(({ name }) => name);
  return { ...table, layout: { ...table.layout, sheet: part.name, sheets } };
}

async function filledParts(parts: Part[]): Promise<Part[]> {
  const filled: Part[] = [];
  for (const part of parts.filter(({ isHidden }) => !isHidden)) {
    if (filled.length >= SHEETS_SEARCHED || !(await part.isEmpty())) filled.push(part);
  }
  return filled;
}

/** Files of a zip that have the same columns are one table, as a file for each lake or year is. */
async function tablesIn(parts: Part[], all: Part[]): Promise<Found[]> {
  const groups = new Map<string, { part: Part; table: Table }[]>();
  for (const part of parts.filter(({ file }, at) => file || at < SHEETS_SEARCHED)) {
    const table = await opened(part, all).catch((error) => {
      // A cover sheet may be shorter than the header row that was asked for.
      if (parts.length === 1 || !(error instanceof NoHeaderError)) throw error;
    });
    if (!table) continue;
    const columns = table.headers.map(headerKey).sort().join();
    const isRepeat = groups.get(columns)?.some((other) => other.part.file === part.file);
    const key = part.file && !isRepeat ? columns : `\0${part.name}`;
    groups.set(key, [...(groups.get(key) ?? []), { part, table }]);
  }
  return [...groups.values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const names = [first, ...rest].map(({ part }) => part.name);
    const tables = [first, ...rest].map(({ table }) => table);
    return { names, table: rest.length > 0 ? stacked(first.table, tables) : first.table };
  });
}

/** The rows of several tables, under the first one's headers. */
function stacked(first: Table, tables: Table[]): Table {
  return {
    ...first,
    async *batches() {
      for (const { headers, layout, batches } of tables) {
        const keys: (string | undefined)[] = headers.map(headerKey);
        const places = first.headers.map((header) => {
          const place = keys.indexOf(headerKey(header));
          keys[place] = undefined;
          return place;
        });
        const origin = quoted(layout.sheet ?? "");
        try {
          for await (const rows of batches()) {
            yield rows.map((row) => {
              const cells = places.map((place) => row.cells[place] ?? "");
              const merged = row.merged?.map((place) => places.indexOf(place));
              return { ...row, cells, merged, origin };
            });
          }
        } catch (error) {
          inFile(layout.sheet ?? "")(error);
        }
      }
    },
  };
}

function listed(names: string[]): string {
  const more = names.length > SHEETS_SEARCHED ? ", …" : "";
  return names.slice(0, SHEETS_SEARCHED).map(quoted).join(", ") + more;
}

/** A file in a zip may be named without its folder and its ending. */
function partNamed(parts: Part[], wanted: string): Part {
  const key = wanted.trim().toLowerCase();
  const part =
    parts.find(({ name }) => name.trim().toLowerCase() === key) ??
    parts.find(({ name, file }) => file && name.toLowerCase().split(/[/.]/).includes(key)) ??
    parts[Number(key) - 1];
  if (part) return part;
  throw new UnreadableFileError(
    `The file has no sheet ${quoted(wanted)}. Choose one of ${listed(parts.map(({ name }) => name))}.`,
  );
}
