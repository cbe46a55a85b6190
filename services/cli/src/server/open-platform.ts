import { resolve } from "node:path";
import {
  createLogger,
  hostOf,
  type Platform,
  type Running,
  reasonOf,
  type Settings,
  shippedPath,
} from "@yearclass/runtime";
import { migrate, openDatabase, readInstallation, startEmbeddedPostgres } from "@yearclass/store";

export const DEFAULT_DATA_DIR = ".yearclass/data";

/** Takes each part as it starts, so that all can be stopped in reverse, after a failed start too. */
export type Keep = <Part extends Running>(part: Part) => Part;

/**
 * Connects to the database, embedded or not, and migrates it. With `shared`, a data folder that a
 * running server is using is joined, and not refused.
 */
export async function openPlatform(
  settings: Settings,
  keep: Keep,
  { shared = false } = {},
): Promise<Platform> {
  const databaseUrl = settings.databaseUrl ?? (await embeddedUrl(settings, keep, shared));
  const db = openDatabase(databaseUrl);
  keep({ stop: db.close });

  const ping = async (): Promise<boolean> => Boolean(await db.$client.query("select 1"));
  await ping().catch((error) => {
    throw new Error(
      `Postgres cannot be reached at ${hostOf(databaseUrl)} (${reasonOf(error)}): start it, or correct DATABASE_URL.`,
    );
  });
  await migrate(db, shippedPath("migrations"));

  return {
    db,
    logger: createLogger(settings.logLevel),
    settings: { ...settings, databaseUrl },
    installationId: (await readInstallation(db)).id,
    dependencies: new Map([["postgres", ping]]),
  };
}

async function embeddedUrl(
  { dataDir = DEFAULT_DATA_DIR }: Settings,
  keep: Keep,
  shared: boolean,
): Promise<string> {
  const folder = resolve(dataDir);
  const postgres = await startEmbeddedPostgres(folder).catch((error: NodeJS.ErrnoException) => {
    if (!error.syscall) throw error;
    throw new Error(
      `The data folder ${folder} cannot be used (${error.code}): choose another with --data-dir.`,
    );
  });
  if (postgres.owned || shared) return keep(postgres).url;
  throw new Error(
    `The data folder ${folder} is in use by another Yearclass: stop that one, or choose another folder with --data-dir.`,
  );
}

/** Runs `work`, then stops all that it kept, the last first. */
export async function withParts<Result>(work: (keep: Keep) => Promise<Result>): Promise<Result> {
  const parts: Running[] = [];
  try {
    return await work((part) => {
      parts.unshift(part);
      return part;
    });
  } finally {
    for (const part of parts) await part.stop().catch((error) => console.error(reasonOf(error)));
  }
}
