import type { Database } from "@yearclass/store";
import type { Logger } from "./logger.ts";
import type { Settings } from "./settings.ts";

/** What every role is given. Its settings always name the database, embedded or not. */
export interface Platform {
  db: Database;
  logger: Logger;
  settings: Settings & { databaseUrl: string };
  /** Tells this installation's streams and queues from another's on the same servers. */
  installationId: string;
  /** Aborted when the process is asked to stop. */
  stopping: AbortSignal;
  /** Whether each server in use answers. Whatever connects to one adds it here. */
  dependencies: Map<string, () => Promise<boolean>>;
}

/** Something started, which must be stopped before the process ends. */
export interface Running {
  stop(): Promise<void>;
}
