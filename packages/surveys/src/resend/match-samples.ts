import { type KindName, keyColumnsOf } from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";
import type { SentSample, StandingSample } from "./samples.ts";

/**
 * The stored record that each sent one stands for. A sample is the same with or without its time,
 * so that a file which gains or loses that column is not counted twice. `columns` are the file's.
 */
export function matchSamples(
  kind: KindName,
  sent: readonly SentSample[],
  stored: readonly StandingSample[],
  columns: readonly string[],
): Map<SentSample, StandingSample> {
  const unmatched = new Map(stored.map((one) => [one.key, one]));
  const matches = new Map<SentSample, StandingSample>();
  const match = (sample: SentSample, found: StandingSample | undefined) => {
    if (!found) return;
    matches.set(sample, found);
    unmatched.delete(found.key);
  };
  for (const sample of sent) match(sample, unmatched.get(sample.key));

  const keys = keyColumnsOf(kind);
  const qualifiers = keys.filter(({ qualifies }) => qualifies);
  if (qualifiers.length === 0 || unmatched.size === 0) return matches;
  const baseOf = ({ fields }: SentSample | StandingSample) =>
    keys.map(({ field, qualifies }) => (qualifies ? "" : fields[field])).join("\n");
  const byBase = groupBy(unmatched.values(), baseOf);

  for (const sample of sent.filter((one) => !matches.has(one))) {
    const agrees = (old: StandingSample) =>
      qualifiers.every(({ name, field, type }) => {
        const [was, is] = [old.fields[field], sample.fields[field]];
        if (was === is || !columns.includes(name)) return true;
        // A stored sample with no design may be of the plain gear, so only its fish can tell.
        return was === undefined && (type !== "design" || sample.hashWith(old.fields) === old.hash);
      });
    const [only, other] = (byBase.get(baseOf(sample)) ?? []).filter(
      (old) => unmatched.has(old.key) && agrees(old),
    );
    if (!other) match(sample, only);
  }
  return matches;
}
