import { isDeepStrictEqual } from "node:util";
import { isGear, type WaterbodyKey, type WaterbodyRecords } from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";
import { readDoubts, type Transaction, updateReviewItems } from "@yearclass/store";
import { doubtEffect, haulsOf } from "@yearclass/surveys";

/** Works out which of these waterbodies' warnings are mended, and how far the others move an index. */
export async function refreshReview(
  tx: Transaction,
  keys: readonly WaterbodyKey[],
  records: ReadonlyMap<WaterbodyKey | null, WaterbodyRecords>,
): Promise<void> {
  const doubts = await readDoubts(tx, keys);
  const changed = [
    ...groupBy(doubts, ({ waterbody, kind }) => `${kind} ${waterbody}`).values(),
  ].flatMap((alike) => {
    const { kind = "", waterbody = null } = alike[0] ?? {};
    const hauls = isGear(kind) ? haulsOf(records.get(waterbody) ?? {}, kind) : [];
    return alike.flatMap(({ id, standing: ids, species, cases, leastFactor, ...was }) => {
      const found = isGear(kind) ? doubtEffect(kind, hauls, { ids, species, cases }) : undefined;
      const now = {
        records: ids,
        mended: ids.length === 0,
        factor: found?.factor ?? leastFactor,
        effect: found?.effect ?? null,
      };
      return isDeepStrictEqual({ ...was, ...now }, was) ? [] : { id, ...now };
    });
  });
  await updateReviewItems(tx, changed);
}
