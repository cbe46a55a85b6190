import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import type { Database } from "./database.ts";

/** Brings the database up to date. Processes that start together take turns. */
export async function migrate(db: Database, migrationsFolder: string): Promise<void> {
  const client = await db.$client.connect();
  try {
    await client.query("select pg_advisory_lock(hashtextextended('migrations', 0))");
    const config = { migrationsFolder, migrationsSchema: "public", migrationsTable: "migrations" };

    const log = await client.query(
      "select to_regclass('public.migrations') is not null as present",
    );
    const applied = log.rows[0].present ? (await client.query("table migrations")).rows.length : 0;
    if (applied > readMigrationFiles(config).length) {
      throw new Error(
        "The database was written by a newer Yearclass: upgrade this one to open it.",
      );
    }

    await applyMigrations(drizzle({ client }), config);
  } finally {
    // Closing the connection releases the lock.
    client.release(true);
  }
}
