import { KINDS } from "@yearclass/domain";
import { openTable, openTables, ReadOptions, type Table } from "@yearclass/tables";
import type { FileLayout, Mapping, Source } from "../profiles/profile.ts";
import type { ReadRequest } from "../reading.ts";
import { findHeader, isKnownHeader } from "./headers.ts";
import { joinEffort } from "./join-effort.ts";
import { memoize } from "./memoize.ts";
import { fillDown, numberRows } from "./reshape.ts";

export function asSource(given: string | string[] | Source): Source {
  return typeof given === "string" || Array.isArray(given) ? { from: given } : given;
}

/** Every header that a mapping refers to, for the columns that this kind has. */
export function headersNamed(
  { columns = {} }: Mapping,
  request: Pick<ReadRequest, "kind">,
): string[] {
  return KINDS[request.kind].columns.flatMap(({ name }) => {
    const { from, unitFrom, sum, times = [], between = [] } = asSource(columns[name] ?? []);
    const moments = between.flatMap(({ date, time }) => [date, time].flat());
    return [from, unitFrom, sum, times, moments].flat().filter((one) => typeof one === "string");
  });
}

function recognizer(request: ReadRequest, layout: FileLayout): (header: string) => boolean {
  const named = headersNamed(layout, request);
  return memoize(
    (header) =>
      isKnownHeader(header, KINDS[request.kind]) ||
      named.some((name) => findHeader(name, [header]) === 0),
  );
}

function opener(request: ReadRequest, layout: FileLayout) {
  return (path: string, options: Parameters<typeof openTable>[1]) =>
    openTable(path, options, recognizer(request, layout));
}

export function openEveryTable(request: ReadRequest, layout: FileLayout): Promise<Table[]> {
  return openTables(request.path, readOptionsOf(request, layout), recognizer(request, layout));
}

/** The request's options come before the profile's. */
export function readOptionsOf(request: ReadRequest, layout: FileLayout): ReadOptions {
  const given = Object.entries(request.options ?? {}).filter(([, value]) => value !== undefined);
  return ReadOptions.parse({ ...layout.read, ...Object.fromEntries(given) });
}

export function openFile(request: ReadRequest, layout: FileLayout): Promise<Table> {
  const exceptSheet = request.effortPath ? undefined : effortSheetOf(request, layout);
  return opener(request, layout)(request.path, { ...readOptionsOf(request, layout), exceptSheet });
}

export function effortSheetOf(
  { options }: ReadRequest,
  { effort }: FileLayout,
): string | undefined {
  return options?.effortSheet ?? effort?.sheet;
}

/** The file with its effort joined to it, its blanks filled and its rows numbered, as asked. */
export async function reshape(
  file: Table,
  request: ReadRequest,
  layout: FileLayout,
): Promise<Table> {
  let table = layout.fillDown ? fillDown(file, layout.fillDown) : file;

  // A CSV file of set-aside rows already holds the effort that its workbook kept in another sheet.
  const sheet = effortSheetOf(request, layout);
  const effortPath = request.effortPath ?? (sheet && file.layout.sheet ? request.path : undefined);
  if (effortPath) {
    const { encoding, dateOrder, decimal } = readOptionsOf(request, layout);
    const effort = await opener(request, layout)(effortPath, {
      sheet,
      encoding,
      dateOrder,
      decimal,
    });
    table = await joinEffort(table, effort, layout.effort?.join, KINDS[request.kind], {
      dateOrder,
    });
  }
  return layout.numberRows
    ? numberRows(table, layout.numberRows.as, layout.numberRows.within)
    : table;
}
