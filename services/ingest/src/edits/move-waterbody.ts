import { Problem, type Waterbody } from "@yearclass/contracts";
import { aliasesIn, type Fields, identifierKey, waterbodyKey } from "@yearclass/domain";
import {
  type DirectVersion,
  findSettingsNaming,
  readStandingSamples,
  reserveImportId,
  type Standing,
  saveVersions,
  type Transaction,
} from "@yearclass/store";
import { quoted } from "@yearclass/tables";
import { commitImport, type ImportHead } from "../store-import.ts";

/**
 * Gives a waterbody's records to the id `to`, which may be new, another waterbody's, or its own.
 * Its old id and name become aliases. Needs `lockImports`.
 */
export async function moveWaterbody(
  tx: Transaction,
  from: Waterbody,
  to: { waterbody: string; name?: string },
  head: ImportHead,
): Promise<number> {
  const [oldKey, newKey] = [waterbodyKey(from.waterbody), waterbodyKey(to.waterbody)];
  const all = await readStandingSamples(tx, {
    waterbodies: [oldKey, newKey],
    kinds: oldKey === newKey ? ["waterbodies"] : undefined,
  });
  const described = (key: string) =>
    all.find((one) => one.kind === "waterbodies" && one.waterbodyKey === key)?.fields ?? {};
  const leaving = all.filter((one) => one.waterbodyKey !== newKey);
  const staying = new Map(
    all.filter((one) => one.waterbodyKey === newKey).map((one) => [`${one.kind} ${one.key}`, one]),
  );
  const twinOf = ({ kind, key }: Standing) => staying.get(`${kind} ${key}`);

  const records = leaving.filter(({ kind }) => kind !== "waterbodies");
  const clashes = records.filter(
    (one) => twinOf(one) && (!one.hash || twinOf(one)?.hash !== one.hash),
  );
  const [clash] = clashes;
  if (clash) {
    throw new Problem(
      409,
      `Both waterbodies have different values for ${clashes.length} of the same records, such as ${clash.kind} ${clash.key} (${clash.id} and ${twinOf(clash)?.id}). Void or edit one of each pair, and merge again.`,
    );
  }

  const fields = mergedDescription(from, described(oldKey), described(newKey), to);
  const copies = records
    .filter((one) => !twinOf(one))
    .map((one) => ({ ...one, waterbody: to.waterbody }));
  const versions: DirectVersion[] = [
    { kind: "waterbodies", waterbody: to.waterbody, key: "[]", year: null, hash: null, fields },
    ...copies,
    ...leaving.map((one) => ({ ...one, removed: true as const })),
  ];
  const id = await reserveImportId(tx);
  const rowFields = [...new Set(copies.flatMap(({ rows }) => rows.flatMap(Object.keys)))];
  await saveVersions(tx, id, versions, rowFields);

  const settings = oldKey === newKey ? [] : await findSettingsNaming(tx, from.waterbody);
  const warnings = settings.map((setting) => ({
    code: "old-waterbody-id",
    waterbody: to.waterbody,
    message: `The ${setting} names ${quoted(from.waterbody)}, which is now ${quoted(to.waterbody)}. Change it there, or that setting no longer applies.`,
  }));
  const report = {
    rows: { read: 0, accepted: 0, rejected: 0, filtered: 0 },
    changes: { added: copies.length, replaced: 1, unchanged: records.length - copies.length },
    warnings,
    errors: [],
    errorCount: 0,
  };
  const review = warnings.map(({ code, message }) => ({
    importId: id,
    kind: "waterbodies" as const,
    waterbody: newKey,
    code,
    message,
    cases: 1,
    doubted: [],
    leastFactor: 1,
  }));
  await commitImport(tx, { ...head, id, kind: "waterbodies", rowFields, report }, review);
  return id;
}

/** The receiving waterbody's own values come first. */
function mergedDescription(
  from: Waterbody,
  old: Fields,
  own: Fields,
  to: { waterbody: string; name?: string },
): Fields {
  const name = to.name ?? own.name ?? old.name;
  const former = [
    ...aliasesIn(own.aliases as string | undefined),
    ...from.aliases,
    from.waterbody,
    from.name === name ? "" : (from.name ?? ""),
  ];
  const aliases = [...new Set(former)].filter(
    (alias) => alias && identifierKey(alias) !== identifierKey(to.waterbody),
  );
  const attributes = { ...(old.attributes as Fields), ...(own.attributes as Fields) };
  return {
    ...old,
    ...own,
    name,
    aliases: aliases.join("; ") || undefined,
    attributes: Object.keys(attributes).length > 0 ? attributes : undefined,
  };
}
