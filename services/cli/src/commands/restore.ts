import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { shippedPath } from "@yearclass/runtime";
import { loadDatabase } from "@yearclass/store";
import { Command } from "commander";
import split from "split2";
import { auditCommand, withDatabase, withDatabaseOptions } from "../server/with-database.ts";

export const command = withDatabaseOptions(new Command("restore"))
  .description("load a backup into an empty installation, embedded or deployed")
  .argument("<file>", "a file that `yearclass backup` wrote")
  .action(async (file: string, flags: { dataDir?: string }) => {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
      throw new Error(`There is no file ${file}: give one that \`yearclass backup\` wrote.`);
    }

    const { createdAt, productVersion } = await withDatabase(flags, (db) =>
      db.transaction(async (tx) => {
        const header = await loadDatabase(tx, shippedPath("migrations"), linesOf(file));
        await auditCommand(tx, "restore", `backup of ${header.createdAt}`);
        return header;
      }),
    );
    console.log(`Restored the backup that Yearclass ${productVersion} made at ${createdAt}.`);
  });

async function* linesOf(file: string): AsyncGenerator<string> {
  try {
    yield* pipeline(createReadStream(file), createGunzip(), split("\n"), () => {});
  } catch (error) {
    throw new Error(
      `${file} is damaged or is no backup (${(error as Error).message}), and nothing was restored: use another copy.`,
    );
  }
}
