import { headerKey, KINDS } from "@yearclass/domain";
import { quoted, type Table, UnreadableFileError } from "@yearclass/tables";
import type { FileLayout } from "../profiles/profile.ts";
import type { ReadRequest } from "../reading.ts";
import { matchWords } from "./header-words.ts";
import { LayoutError } from "./headers.ts";
import { joinEffort } from "./join-effort.ts";
import { openEveryTable, readOptionsOf } from "./open-records.ts";

/** Catch to nets, nets to surveys, and surveys to lakes. */
const MOST_JOINS = 3;
const MOST_TABLES = 30;

interface Joined {
  table: Table;
  names: string[];
  faults: number;
}

/**
 * For a file of several tables, none of which has every column: its catch, joined to the tables
 * that supply the rest. `faultsOf` counts what a table lacks.
 */
export async function joinRelatedTables(
  first: Table,
  request: ReadRequest,
  layout: FileLayout,
  faultsOf: (table: Table) => Promise<number>,
): Promise<Table | undefined> {
  const kind = KINDS[request.kind];
  const options = readOptionsOf(request, layout);
  const tables = (await openEveryTable(request, layout)).slice(0, MOST_TABLES);
  const nameOf = ({ layout }: Table) => layout.sheet ?? "";
  const species = kind.columns.find(({ name }) => name === "species");
  const mains = tables.filter(
    (table) =>
      nameOf(table) === nameOf(first) ||
      (!options.sheet && species && table.headers.some((one) => matchWords(one, species))),
  );

  async function bestJoin({ table, names, faults }: Joined): Promise<Joined | undefined> {
    let best: Joined | undefined;
    for (const other of tables.filter((one) => !names.includes(nameOf(one)))) {
      const keyed = { ...other, headers: withNamedId(other, table.headers) };
      const joined = await joinEffort(table, keyed, undefined, kind, options, true).catch(
        unjoinable,
      );
      const left = joined ? await faultsOf(joined) : faults;
      if (joined && left < (best?.faults ?? faults)) {
        best = { table: joined, names: [...names, nameOf(other)], faults: left };
      }
    }
    return best;
  }

  const results: Joined[] = [];
  for (const table of mains) {
    let joined = { table, names: [nameOf(table)], faults: await faultsOf(table) };
    while (joined.faults > 0 && joined.names.length <= MOST_JOINS) {
      const next = await bestJoin(joined);
      if (!next) break;
      joined = next;
    }
    if (joined.names.length > 1) results.push(joined);
  }
  const [best] = results.sort((one, other) => one.faults - other.faults);
  if (!best || best.faults > (await faultsOf(first))) return undefined;

  const unread = tables.map(nameOf).filter((name) => !best.names.includes(name));
  const rest = unread.length > 0 ? ` Not read: ${unread.map(quoted).join(", ")}.` : "";
  best.table.notes.add(
    `The tables ${best.names.map(quoted).join(" and ")} were joined on the columns that they share.${rest}`,
  );
  return best.table;
}

/** Access calls each table's own key ID, and other tables call that of tblSets SetID. */
function withNamedId({ headers, layout }: Table, others: string[]): string[] {
  const noun = headerKey(layout.sheet?.replace(/\.\w+$/, "") ?? "").replace(/^tbl|s$/g, "");
  const named = others.find((other) => [`${noun}id`, `${noun}sid`].includes(headerKey(other)));
  return headers.map((header) =>
    named && headerKey(header) === "id" && !headers.includes(named) ? named : header,
  );
}

function unjoinable(error: unknown): undefined {
  if (error instanceof LayoutError || (error instanceof UnreadableFileError && error.tooLarge))
    return undefined;
  throw error;
}
