import { hash } from "node:crypto";
import { type ImportQuery, Problem } from "@yearclass/contracts";
import { type KindName, waterbodyFinder, waterbodyKey } from "@yearclass/domain";
import { validated } from "@yearclass/http";
import { AnswerValues, BUILT_IN_PROFILES, Profile, type ReadRequest } from "@yearclass/records";
import { type Queries, readDocuments, readWaterbodyNames } from "@yearclass/store";
import { quoted } from "@yearclass/tables";
import type { Upload } from "./receive.ts";
import type { ResendOptions } from "./reconcile.ts";

/** How an upload is to be read, and a hash of all that decides what it will store. */
export async function readRequestOf(
  db: Queries,
  kind: KindName,
  { file, effort }: Upload,
  { profile: wanted, dryRun: _, fileName: __, merge, removeMissing, answers, ...rest }: ImportQuery,
): Promise<{ request: ReadRequest; resend: ResendOptions; fingerprint: string }> {
  const profile = wanted ? await profileFrom(db, wanted) : undefined;
  const options = answers ? { ...rest, answers: answersFrom(answers) } : rest;
  return {
    request: {
      ...(await plainRequest(db, kind, file.path)),
      effortPath: effort?.path,
      profile,
      options,
      rememberedAnswers: await readDocuments(db, "layout-answers"),
    },
    resend: { merge, removeMissing },
    fingerprint: hash(
      "sha256",
      JSON.stringify([kind, file.sha256, effort?.sha256, profile, options]),
    ),
  };
}

/** A request to read a file by its headers, with the agency's own codes and names. */
export async function plainRequest(
  db: Queries,
  kind: KindName,
  path: string,
): Promise<ReadRequest> {
  const codes = await readDocuments(db, "species-codes");
  const speciesCodes = Object.fromEntries([...codes].map(([code, { species }]) => [code, species]));
  // A waterbodies file may add a lake whose id is another's name.
  const known = (await readWaterbodyNames(db)).map((one) =>
    kind === "waterbodies" ? { ...one, name: null } : one,
  );
  const find = waterbodyFinder(known);
  const resolveWaterbody = (name: string) => {
    const [only, other] = find(name);
    return only && !other && waterbodyKey(only) !== waterbodyKey(name) ? only : undefined;
  };
  return {
    kind,
    path,
    speciesCodes,
    resolveWaterbody,
    isWaterbody: (id) => find(id).some((one) => waterbodyKey(one) === waterbodyKey(id)),
    today: new Date().toISOString().slice(0, 10),
  };
}

async function profileFrom(db: Queries, nameOrJson: string): Promise<Profile> {
  if (nameOrJson.trimStart().startsWith("{"))
    return validated(Profile, parseProfile(nameOrJson), 422);

  const name = nameOrJson.trim().toLowerCase();
  const saved = await readDocuments(db, "profiles");
  const profile = saved.get(name) ?? BUILT_IN_PROFILES[name];
  if (profile) return profile;
  const names = [...new Set([...saved.keys(), ...Object.keys(BUILT_IN_PROFILES)])].join(", ");
  throw new Problem(404, `There is no profile ${quoted(name)}. The profiles are ${names}.`);
}

function answersFrom(json: string): AnswerValues {
  try {
    return AnswerValues.parse(JSON.parse(json));
  } catch {
    throw new Problem(
      400,
      'The answers must be a JSON object of short texts, such as {"dateOrder": "day-first"}.',
    );
  }
}

function parseProfile(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Problem(
      400,
      `The profile must be a name or JSON, and is not: ${(error as Error).message}.`,
    );
  }
}
