import { rm } from "node:fs/promises";
import { join } from "node:path";
import { bundle } from "../../services/cli/bundle.ts";
import { repository } from "./data.ts";

/** Tests run the bundled command, built afresh so that it is never older than its source. */
export default async function setup() {
  const folder = join(repository, `node_modules/.cache/yearclass-test-${process.pid}`);
  await bundle(folder);
  process.env.YEARCLASS_TEST_COMMAND = join(folder, "main.js");
  return () => rm(folder, { recursive: true, force: true });
}
