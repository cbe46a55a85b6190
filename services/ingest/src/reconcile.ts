import type { ImportQuery, ImportReport } from "@yearclass/contracts";
import { isGear, type KindName, waterbodyKey } from "@yearclass/domain";
import type { Reading, Sample } from "@yearclass/records";
import { batchesOf, groupBy } from "@yearclass/stats";
import {
  type Addition,
  readSentRows,
  readStandingSamples,
  type Standing,
  type Transaction,
} from "@yearclass/store";
import {
  compareSurveys,
  describeChanges,
  matchSamples,
  mergeVersions,
  type ResendWarning,
  type StandingSample,
} from "@yearclass/surveys";

export type ResendOptions = Pick<ImportQuery, "merge" | "removeMissing">;

/** What storing a file does to the records that are there already. */
export interface Reconciliation {
  changes: ImportReport["changes"];
  replacedIds: string[];
  /** The numbers of the sent samples that bring nothing new. */
  unchanged: Set<number>;
  additions: Addition[];
  /** Stored samples that the file has under another key, or that it is asked to remove. */
  removals: StandingSample[];
  warnings: ResendWarning[];
}

/** Bounds the stored records held in memory, unless one waterbody alone has more. */
const SAMPLES_PER_BATCH = 5000;

/** Compares an import whose rows are written, and which is not yet saved, with the current records. */
export async function reconcile(
  tx: Transaction,
  importId: number,
  reading: Reading,
  options: ResendOptions,
): Promise<Reconciliation> {
  const found: Reconciliation = {
    changes: { added: 0, replaced: 0, unchanged: 0 },
    replacedIds: [],
    unchanged: new Set(),
    additions: [],
    removals: [],
    warnings: [],
  };
  const count = (change: keyof Reconciliation["changes"], records = 1) => {
    if (records > 0) found.changes[change] = (found.changes[change] ?? 0) + records;
  };
  // A sample that was set aside is not missing.
  const removes = options.removeMissing === true && reading.rows.rejected === 0;

  async function compare(kind: KindName, sent: Sample[], stored: Standing[]): Promise<void> {
    const columns = reading.columns[kind] ?? [];
    const matches = matchSamples(kind, sent, stored, columns);
    count("added", sent.length - matches.size);
    const isSame = [...matches].every(
      ([sample, old]) => sample.hash === old.hash && sample.key === old.key,
    );
    const merged = isSame
      ? []
      : mergeVersions(kind, await withRows(matches), columns, options.merge);
    if (isSame) {
      count("unchanged", matches.size);
      for (const { number } of matches.keys()) found.unchanged.add(number);
    }
    for (const {
      sent: { number, key },
      stored: old,
      keeps,
      change,
    } of merged) {
      count(change);
      if (change === "unchanged") found.unchanged.add(number);
      if (change === "replaced") found.replacedIds.push(old.id);
      if (keeps) found.additions.push({ number, key: old.key, keeps });
      else if (key !== old.key) found.removals.push(old);
    }
    found.warnings.push(...describeChanges(kind, merged));
    if (!isGear(kind)) return;

    const matched = new Set(matches.values());
    const { missing, warnings } = compareSurveys({
      sent,
      earlierImports: new Map([...matches].map(([sample, old]) => [sample, old.import])),
      extending: new Set(merged.flatMap(({ sent, keeps }) => (keeps?.parts ? sent : []))),
      others: stored.filter((one) => !matched.has(one)),
    });
    if (removes) found.removals.push(...missing);
    count("removed", removes ? missing.length : 0);
    found.warnings.push(...warnings.map((warning) => withRemedy(warning, options, removes)));
  }

  async function withRows(matches: ReturnType<typeof matchSamples>) {
    const numbers = [...matches.keys()].map(({ number }) => number);
    const sentRows = await readSentRows(tx, importId, numbers, reading.rowFields);
    const stored = await readStandingSamples(tx, {
      ids: [...matches.values()].map(({ id }) => id),
    });
    const byKey = new Map(stored.map((one) => [one.key, one]));
    return [...matches].flatMap(([sent, { key }]) => {
      const old = byKey.get(key);
      return old ? { sent, sentRows: sentRows.get(sent.number) ?? [], stored: old } : [];
    });
  }

  for (const [kind, samples] of groupBy(reading.samples, (sample) => sample.kind)) {
    for (const batch of batchesOf(
      groupBy(samples, ({ waterbody }) => waterbody).values(),
      ({ length }) => length,
      SAMPLES_PER_BATCH,
    )) {
      const waterbodies = batch.map(([first]) => waterbodyKey(first?.waterbody ?? ""));
      // A gear's sample may have been stored under a wrong year.
      const years =
        isGear(kind) || kind === "waterbodies"
          ? undefined
          : [...new Set(batch.flat().map(({ year }) => year ?? 0))];
      const stored = groupBy(
        await readStandingSamples(tx, { waterbodies, kinds: [kind], years }, false),
        (one) => one.waterbodyKey,
      );
      for (const [at, sent] of batch.entries())
        await compare(kind, sent, stored.get(waterbodies[at] ?? waterbodyKey("")) ?? []);
    }
  }
  return found;
}

function withRemedy(
  warning: ResendWarning,
  { removeMissing }: ResendOptions,
  removes: boolean,
): ResendWarning {
  const { code, message } = warning;
  if (code === "repeated-sample")
    return {
      ...warning,
      message: `${message} Both count. If its date was corrected, void the stored one.`,
    };
  if (code !== "missing-samples") return warning;
  if (removes) return { ...warning, records: [], message: `${message} What it lacks is removed.` };
  const remedy = removeMissing
    ? "since the file has samples with faults. Mend those, and send it again"
    : "and still counts. To remove it, send the file with the removeMissing option (--remove-missing)";
  return { ...warning, message: `${message} What is stored stays, ${remedy}.` };
}
