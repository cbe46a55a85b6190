import { cleanText } from "@yearclass/domain";
import { csvLine } from "@yearclass/tables";
import { type OpenPlan, openPlans } from "./layout/open-plans.ts";
import { REASON_HEADER } from "./layout/plan.ts";
import type { ReadRequest } from "./reading.ts";
import { Scanner } from "./scanner.ts";

/**
 * The rows that `skipInvalid` sets aside, as pieces of a CSV file: in the original's own columns,
 * with one more for the reason. Once corrected, it imports with the same profile and options.
 */
export async function* setAsideCsv(request: ReadRequest): AsyncGenerator<string> {
  for await (const opened of openPlans(request)) {
    const { table, kindName, faults } = opened.plan;
    const kept = [...table.headers.keys()].filter((at) => table.headers[at] !== REASON_HEADER);
    if (kindName === request.kind) {
      // Without the byte-order mark, Excel garbles accents.
      yield `\ufeff${csvLine([...kept.map((at) => table.headers[at]), REASON_HEADER])}`;
      if (faults.length > 0) return;
    }
    yield* linesSetAside(opened, kept, request.today);
  }
}

async function* linesSetAside(
  opened: OpenPlan,
  kept: number[],
  today: string,
): AsyncGenerator<string> {
  const { plan, batches } = opened;
  const isReadable = plan.faults.length === 0;
  // A sample's fault may be in its last row, so the first pass finds which are set aside.
  const rejectedAt = isReadable ? await rejections(opened, today) : [];
  const scanner = new Scanner(plan, today);
  for await (const rows of batches()) {
    let lines = "";
    for (const row of rows) {
      if (isReadable) scanner.scan(row);
      const own = (isReadable ? scanner : plan).faults.map(({ column, message }) =>
        column ? `${column}: ${message}` : message,
      );
      const cause = scanner.samples.map(({ number }) => rejectedAt[number - 1]).find(Boolean);
      if (own.length === 0 && !cause) continue;
      const reason =
        own.join(" ") ||
        `With its ${plan.kind.noun}, for the fault in row ${cause} of the original.`;
      // Cells past the header stay past it, so that such a row is refused until it is mended.
      const extra = row.problem ? row.cells.slice(plan.table.headers.length) : [];
      const cells = kept.map((at) => plan.notation.plainly(cleanText(row.cells[at] ?? ""), at));
      lines += csvLine([...cells, reason, ...extra]);
    }
    scanner.collector.takeChunks();
    if (lines) yield lines;
  }
}

async function rejections({ plan, batches }: OpenPlan, today: string): Promise<number[]> {
  const scanner = new Scanner(plan, today);
  for await (const rows of batches()) {
    for (const row of rows) scanner.scan(row);
    scanner.collector.takeChunks();
  }
  scanner.finish();
  return scanner.collector.samples.map(({ rejectedAt }) => rejectedAt);
}
