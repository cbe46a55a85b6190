import { randomUUID } from "node:crypto";
import { userInfo } from "node:os";
import { readSettings } from "@yearclass/runtime";
import { type Database, recordAudit, type Transaction } from "@yearclass/store";
import type { Command } from "commander";
import { type Connecting, connectDatabase, DEFAULT_DATA_DIR } from "./open-platform.ts";
import { withParts } from "./with-parts.ts";

/** For commands that work on the database itself, whether or not a server is running on it. */
export function withDatabaseOptions(command: Command): Command {
  return command.option(
    "--data-dir <folder>",
    `the embedded database, unless DATABASE_URL is set (default: ${DEFAULT_DATA_DIR})`,
  );
}

export function withDatabase<Result>(
  flags: { dataDir?: string },
  work: (db: Database) => Promise<Result>,
  options: Connecting = {},
): Promise<Result> {
  const settings = readSettings({ dataDir: flags.dataDir });
  return withParts(async (keep) =>
    work((await connectDatabase(settings, keep, { ...options, shared: true })).db),
  );
}

export function auditCommand(tx: Transaction, action: string, path: string): Promise<void> {
  return recordAudit(tx, {
    actor: `${userName()} (command line)`,
    action,
    path,
    correlationId: randomUUID(),
  });
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return `user ${process.getuid?.()}`;
  }
}
