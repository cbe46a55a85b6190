import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** The path of a file that ships with the product, from its source or from its bundle alike. */
export function shippedPath(relative: string): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, manifest.bin.yearclass))) {
    if (folder === dirname(folder))
      throw new Error("Yearclass's files are incomplete. Install it again.");
    folder = dirname(folder);
  }
  return join(folder, relative);
}
