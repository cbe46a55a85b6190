import {
  type ImportWarning,
  identifierKey,
  type KindName,
  nearMatches,
  questionCatchRates,
  type Reading,
  type Unit,
} from "@yearclass/records";
import { type Queries, readValuesIn, readWaterbodyIds } from "@yearclass/store";
import { quoted } from "@yearclass/tables";

const MOST_NAMED = 20;

/** The warnings that need what is already stored. */
export async function warningsAgainstStore(
  db: Queries,
  kind: KindName,
  { units, catchRates }: Reading,
): Promise<ImportWarning[]> {
  const keys = [...new Set(catchRates.map(({ waterbody }) => identifierKey(waterbody)))];
  const history = await readValuesIn(db, keys, [...new Set(catchRates.map(({ index }) => index))]);
  return [
    ...newWaterbodies(kind, units, await readWaterbodyIds(db)),
    ...questionCatchRates(catchRates, history),
  ];
}

function newWaterbodies(
  kind: KindName,
  units: readonly Unit[],
  known: Map<string, string>,
): ImportWarning[] {
  const unseen = new Map<string, Unit>();
  for (const unit of units) {
    const key = identifierKey(unit.waterbody);
    if (!known.has(key) && !unseen.has(key)) unseen.set(key, unit);
  }

  const names = [...known.values()];
  const found = [...unseen.values()]
    .map((unit) => ({ unit, near: nearMatches(unit.waterbody, names) }))
    // A waterbodies file is meant to add them, so there only a likely slip deserves a word.
    .filter(({ near }) => kind !== "waterbodies" || near.length > 0)
    .sort((a, b) => Math.sign(b.near.length) - Math.sign(a.near.length));

  const warnings: ImportWarning[] = found.slice(0, MOST_NAMED).map(({ unit, near }) => ({
    code: "new-waterbody",
    row: unit.firstRow,
    value: unit.waterbody,
    message:
      `${quoted(unit.waterbody)} is a new waterbody.` +
      (near.length > 0
        ? ` If ${near.map(quoted).join(" or ")} was meant, undo the import and correct the file.`
        : ""),
  }));
  const count = found.length - warnings.length;
  if (count > 0)
    warnings.push({ code: "new-waterbody", count, message: `${count} more waterbodies are new.` });
  return warnings;
}
