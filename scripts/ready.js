// Plain JavaScript, because it must run on a fresh clone before anything is installed.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

/** @param {string} path @returns {number} */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} command @returns {void} */
function run(command) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };
  // Progress goes to standard error, so that `npm pack --json` and the like stay readable.
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
}

const installing = process.env.npm_lifecycle_event === "prepare";
const stale = modified("node_modules/.package-lock.json") < modified("package-lock.json");
if (stale && !(installing && modified("node_modules/turbo"))) {
  run("npm install --include=dev --no-audit --ignore-scripts --no-dry-run");
}
run("npm exec -- turbo run build --output-logs=errors-only");
