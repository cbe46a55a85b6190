import { cleanText, findUnit, type KindName, metricUnitFor } from "@yearclass/domain";
import { quoted } from "@yearclass/tables";
import type { Plan } from "./layout/plan.ts";
import type { Reader } from "./layout/readers.ts";
import type { PendingSample } from "./pending-sample.ts";
import { fittingProfiles } from "./profiles/built-in.ts";
import type { FileLayout, Profile } from "./profiles/profile.ts";
import type { Preview, RowChunk } from "./reading.ts";
import { exportHeaders, exportRows, rowsFromChunks } from "./stored.ts";

const PREVIEW_ROWS = 10;

/** How the columns were read. The stored rows and the species are added once they are known. */
export function previewOf(kind: KindName, plan: Plan): Preview {
  const { headers, layout } = plan.table;
  const readers = new Set(
    [plan.base, ...plan.spread].flatMap(({ head, row }) => [...head, ...row]),
  );
  const shown = (cell = "") => Buffer.from(cleanText(cell).slice(0, 200)).toString();
  return {
    layout,
    headers,
    sourceRows: plan.sample
      .slice(0, PREVIEW_ROWS)
      .map(({ cells }) => headers.map((_, at) => shown(cells[at]))),
    columns: [...readers]
      .filter(({ positions, constant }) => positions.length > 0 || constant !== undefined)
      .filter(({ column }) => !column.writtenIn || plan.layout.columns?.[column.name])
      .map((reader) => {
        const from = reader.positions.map((position) => headers[position] ?? "");
        return {
          name: reader.column.name,
          from,
          unit: reader.unit?.symbol,
          how: describe(reader, from),
        };
      }),
    ignored: plan.ignored.map((position) => headers[position] ?? ""),
    rows: [],
    species: [],
    suggestedProfile: tidy(plan.layout),
    fittingProfiles: fittingProfiles(kind, headers),
  };
}

/** Without what is undefined or empty, and with `{"from": "Lake"}` as `"Lake"`. */
function tidy(layout: FileLayout): Profile {
  const shorten = (key: string, value: unknown): unknown => {
    if (Array.isArray(value)) return key === "from" && value.length === 1 ? value[0] : value;
    if (typeof value !== "object" || value === null || key === "") return value;
    const keys = Object.keys(value).filter((name) => Reflect.get(value, name) !== undefined);
    if (keys.length === 0 && (key === "columns" || key === "constants")) return undefined;
    return keys.join() === "from" ? shorten("from", Reflect.get(value, "from")) : value;
  };
  return JSON.parse(JSON.stringify(layout, shorten));
}

function describe({ column, constant, unit }: Reader, from: string[]): string {
  if (constant !== undefined) return `the constant ${quoted(String(constant))}`;
  const source = `from ${from.map(quoted).join(", ")}`;
  if (!unit) return column.type === "attribute" ? `${source}, as an attribute` : source;
  const stored = findUnit(column.unit ?? "") ?? metricUnitFor(unit);
  return `${source}, in ${unit.symbol}${stored === unit ? "" : `, converted to ${stored.symbol}`}`;
}

/** The first sound samples' rows, in the product's own columns. */
export function previewRows(
  kind: KindName,
  samples: PendingSample[],
  rowFields: string[],
  chunks: RowChunk[],
): Preview["rows"] {
  const first = samples
    .filter(({ rejectedAt }) => rejectedAt === 0)
    .slice(0, PREVIEW_ROWS)
    .map((sample) => {
      const own = chunks.filter((chunk) => chunk.sample === sample.number);
      return {
        ...sample,
        rows: rowsFromChunks(
          rowFields,
          own.map((chunk) => chunk.rows.slice(0, PREVIEW_ROWS)),
        ),
      };
    });
  const headers = exportHeaders(kind, first);
  return first
    .flatMap((sample) => exportRows(kind, sample, headers))
    .slice(0, PREVIEW_ROWS)
    .map((values) =>
      Object.fromEntries(
        headers.flatMap((name, at) => (values[at] === undefined ? [] : [[name, values[at]]])),
      ),
    );
}
