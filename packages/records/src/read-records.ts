import { sum } from "@yearclass/stats";
import { type OpenPlan, openPlans } from "./layout/open-plans.ts";
import type { Plan } from "./layout/plan.ts";
import { previewOf, previewRows } from "./preview.ts";
import { catchRatesOf } from "./quality/catch-rates.ts";
import { countyWatcher } from "./quality/counties.ts";
import {
  warnOfCounts,
  warnOfFilters,
  warnOfGears,
  warnOfLayout,
  warnOfSimilarWaterbodies,
} from "./quality/file-warnings.ts";
import { Findings } from "./quality/findings.ts";
import { warnOfIgnored } from "./quality/ignored-columns.ts";
import { warnOfLoneDates } from "./quality/lone-dates.ts";
import { warnOfCopiedSamples } from "./quality/repeated-rows.ts";
import type { Preview, Reading, ReadRequest, RowSink } from "./reading.ts";
import { Scanner } from "./scanner.ts";

/**
 * A batch is small enough for minor garbage collections to free, yet keeps a sample's rows
 * together.
 */
const ROWS_PER_BATCH = 5000;

/** What the readings of a file's gears share. */
interface FileState {
  request: ReadRequest;
  /** The plan for the kind that was asked for. */
  plan: Plan;
  preview: Preview;
  findings: Findings;
  counties: Map<string, string>;
  scans: { plan: Plan; scanner: Scanner; unread: number }[];
}

/**
 * Reads and checks a file of records, handing its rows to `sink` as it goes. Whether they may be
 * kept is known only at the end. Throws `UnreadableFileError` if the file is not a table at all.
 */
export async function readRecords(request: ReadRequest, sink: RowSink): Promise<Reading> {
  let state: FileState | undefined;
  for await (const opened of openPlans(request)) {
    const { plan } = opened;
    state ??= {
      request,
      plan,
      preview: previewOf(request.kind, plan),
      findings: new Findings(plan.table.headers),
      counties: new Map(),
      scans: [],
    };
    await scan(opened, state, sink);
  }
  return readingOf(state as FileState);
}

function mayBeStored({ findings, request }: FileState): boolean {
  return findings.errorCount === 0 || request.options?.skipInvalid === true;
}

function rowFieldsOf(plan: Plan): string[] {
  return plan.base.row.map(({ column }) => column.field);
}

async function scan({ plan, batches }: OpenPlan, state: FileState, sink: RowSink): Promise<void> {
  const { request, preview, findings, scans } = state;
  const before = sum(scans.map(({ scanner }) => scanner.collector.samples.length));
  const scanner = new Scanner(plan, request.today, findings, before);
  const { collector } = scanner;
  const scanned = { plan, scanner, unread: 0 };
  scans.push(scanned);

  const isFirst = plan === state.plan;
  if (plan.faults.length > 0) {
    const [fitting] = request.profile ? [] : preview.fittingProfiles;
    const hint = fitting ? ` The built-in profile ${fitting} fits this file.` : "";
    const whose = isFirst ? "" : `For its ${plan.kindName} rows: `;
    for (const fault of plan.faults)
      findings.addFault({ ...fault, message: whose + fault.message + hint });
    if (!isFirst) for await (const rows of batches()) scanned.unread += rows.length;
    return;
  }

  if (isFirst) {
    warnOfLayout(plan, findings);
    warnOfCounts(plan, findings);
  }
  const watchCounty = countyWatcher(plan, findings, state.counties);
  let rowsFlushed = 0;
  const flush = async () => {
    const chunks = collector.takeChunks();
    if (preview.rows.length === 0)
      preview.rows = previewRows(plan.kindName, collector.samples, rowFieldsOf(plan), chunks);
    if (chunks.length > 0 && mayBeStored(state)) await sink(chunks);
    rowsFlushed = scanner.rowsRead;
  };
  for await (const rows of batches()) {
    for (const row of rows) {
      scanner.scan(row);
      const opened = scanner.samples[0];
      if (opened) watchCounty(row, opened.waterbody);
    }
    if (scanner.rowsRead - rowsFlushed >= ROWS_PER_BATCH) await flush();
  }
  scanner.finish();
  await flush();
  warnOfCopiedSamples(collector.samples, findings);
  warnOfLoneDates(collector.samples, findings);
}

function readingOf(state: FileState): Reading {
  const { request, plan, preview, findings, counties, scans } = state;
  const scanners = scans.map(({ scanner }) => scanner);
  const opened = scanners.flatMap(({ collector }) => collector.samples);
  const samples = scanners.flatMap(({ collector }) => collector.acceptedSamples());
  const read = sum(scans.map(({ scanner, unread }) => scanner.rowsRead + unread));
  const filtered = sum(scanners.map(({ rowsFiltered }) => rowsFiltered));
  const accepted = opened.reduce((rows, one) => rows + (one.rejectedAt ? 0 : one.sourceRows), 0);
  if (samples.length === 0 && findings.errorCount === 0) {
    findings.addFault({
      row: plan.table.layout.headerRow,
      column: "",
      value: "",
      message: whyEmpty(plan, read),
    });
  }

  const ignored = plan.ignored.filter((at) => scans.every((one) => one.plan.ignored.includes(at)));
  preview.ignored = ignored.map((position) => plan.table.headers[position] ?? "");
  if (plan.faults.length === 0) {
    warnOfIgnored(plan, ignored, findings);
    if (request.profile)
      warnOfFilters(
        scans.map((one) => one.plan),
        findings,
      );
  }
  warnOfGears(request.kind, samples, findings);
  preview.species = [
    ...new Set(scanners.flatMap(({ plausibility }) => plausibility.finish(plan.answers))),
  ].sort();
  if (request.kind !== "waterbodies") warnOfSimilarWaterbodies(samples, findings);

  const notes = new Set(scans.flatMap((one) => [...one.plan.table.notes]));
  return {
    rows: { read, accepted, rejected: read - accepted - filtered, filtered },
    errors: findings.errors,
    errorCount: findings.errorCount,
    warnings: [...[...notes].map((message) => ({ code: "file", message })), ...findings.warnings],
    doubts: findings.doubts,
    columns: Object.fromEntries(scans.map((one) => [one.plan.kindName, columnsGiven(one.plan)])),
    counties,
    rowFields: rowFieldsOf(plan),
    samples,
    rejectedSamples: opened.filter(({ rejectedAt }) => rejectedAt).map(({ number }) => number),
    catchRates: scanners.flatMap(({ collector }) => catchRatesOf(collector.surveys.values())),
    preview,
    storable: samples.length > 0 && mayBeStored(state),
  };
}

function columnsGiven({ base, spread }: Plan): string[] {
  const readers = [base, ...spread].flatMap(({ head, row }) => [...head, ...row]);
  const given = readers.filter(
    ({ positions, constant }) => positions.length > 0 || constant !== undefined,
  );
  return [...new Set(given.map(({ column }) => column.name))];
}

function whyEmpty({ layout }: Plan, rowsRead: number): string {
  if (rowsRead === 0) return "The file has a header, but no rows below it.";
  return layout.filters?.length
    ? `None of the ${rowsRead} rows passes the profile's filters. Check the kind and the profile.`
    : `None of the ${rowsRead} rows holds a value. Check that it is the right file.`;
}
