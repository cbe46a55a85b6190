import { createWriteStream, existsSync } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { shippedPath, VERSION } from "@yearclass/runtime";
import { readable } from "@yearclass/stats";
import { dumpDatabase } from "@yearclass/store";
import { Command } from "commander";
import { withDatabase, withDatabaseOptions } from "../server/with-database.ts";

export const command = withDatabaseOptions(new Command("backup"))
  .description("write the whole installation to one file, while it runs or not")
  .argument("<file>", "the file to write")
  .option("--force", "replace the file if it exists")
  .action(async (file: string, flags: { dataDir?: string; force?: boolean }) => {
    if (existsSync(file) && !flags.force) {
      throw new Error(`${file} exists: choose another name, or add --force.`);
    }

    // A backup that breaks off must neither pass for a whole one nor replace one.
    const partial = `${file}.${process.pid}.partial`;
    try {
      await withDatabase(
        flags,
        (db) =>
          db.snapshot((tx) =>
            pipeline(
              dumpDatabase(tx, shippedPath("migrations"), VERSION),
              createGzip(),
              createWriteStream(partial, { mode: 0o600, flush: true }),
            ),
          ),
        { existing: true, asItIs: true },
      );
      await rename(partial, file);
    } catch (error) {
      await rm(partial, { force: true });
      const { syscall, code } = error as NodeJS.ErrnoException;
      throw syscall
        ? new Error(`${file} cannot be written (${code}): choose another place.`)
        : error;
    }
    console.log(`Backed up to ${file} (${readable((await stat(file)).size / 1e6)} MB).`);
  });
