import type { Assessment, ImportResult } from "@yearclass/contracts";
import { KIND_NAMES } from "@yearclass/records";
import { Argument, Command } from "commander";
import {
  type ApiClient,
  connectTo,
  Refusal,
  type ServerFlags,
  untilSettled,
  withServerOptions,
} from "../api-client.ts";
import { printable } from "../format-table.ts";
import { readOptionsOf, withReadOptions } from "../read-options.ts";
import { type Findings, findingLines, importReport } from "../reports/import-report.ts";
import { sendFiles } from "../upload.ts";

interface Flags extends ServerFlags {
  profile?: string;
  effort?: string;
  waterbody?: string;
  species?: string;
  dryRun?: boolean;
  skipInvalid?: boolean;
  wait?: boolean;
  json?: boolean;
}

export const command = withReadOptions(withServerOptions(new Command("import")))
  .description("upload files of records to a running server")
  .addArgument(new Argument("<kind>", "what the files hold").choices(KIND_NAMES))
  .argument("<files...>", "CSV, Excel or JSON; each is stored whole or not at all")
  .option("--profile <profile>", "the agency's layout: a saved or built-in name, or a .json file")
  .option("--effort <file>", "a second file that lists the samples and their effort")
  .option("--waterbody <id>", "for a file with no such column")
  .option("--species <name>", "for a file with no such column")
  .option("--dry-run", "show how each file would be read, and store nothing")
  .option("--skip-invalid", "set aside whole samples that have faults, and store the rest")
  .option("--wait", "follow the upload until the forecasts are fresh")
  .option("--json", "print each file's result as a line of JSON")
  .action(async (kind: string, files: string[], flags: Flags) => {
    const api = connectTo(flags);
    const before = flags.wait ? await api.list<Assessment>("/v1/assessments") : [];
    let stored = false;
    for (const file of files) stored = (await upload(api, kind, file, flags)) || stored;
    if (flags.wait && stored) await follow(api, before, flags.json ? console.error : console.log);
  });

/** Says whether the file was stored. A refusal is printed, so that the other files are still sent. */
async function upload(api: ApiClient, kind: string, file: string, flags: Flags): Promise<boolean> {
  const { profile, effort, waterbody, species, dryRun, skipInvalid } = flags;
  const query = { ...readOptionsOf(flags), waterbody, species, dryRun, skipInvalid };
  try {
    const result = await sendFiles({ file, effort, profile }, (body) =>
      api.send<ImportResult>("POST", `/v1/imports/${kind}`, { body, query }),
    );
    console.log(flags.json ? JSON.stringify(result) : importReport(file, result, flags.url));
    return result.id !== null;
  } catch (error) {
    if (!(error instanceof Refusal && "errorCount" in error.problem)) throw error;
    const lines = [
      printable(`${file} was refused, and nothing was stored.`),
      ...findingLines(error.problem as Findings),
    ];
    if (flags.json) console.log(JSON.stringify(error.problem));
    else console.error(lines.join("\n"));
    process.exitCode = 1;
    return false;
  }
}

async function follow(
  api: ApiClient,
  before: readonly Assessment[],
  print: (line: string) => void,
): Promise<void> {
  const announced = new Set<string>();
  const failed = await untilSettled(api, ({ pending }) => {
    for (const [step, jobs] of Object.entries(pending)) {
      if (jobs > 0 && !announced.has(step) && process.stderr.isTTY)
        console.error(`Working: ${step}…`);
      if (jobs > 0) announced.add(step);
    }
  });

  const refitted = (await api.list<Assessment>("/v1/assessments")).filter(
    ({ id, run }) => run !== null && run !== before.find((earlier) => earlier.id === id)?.run,
  );
  for (const { id, run } of refitted)
    print(`${id} has fresh forecasts, in run ${run}. See them with: yearclass forecast ${id}`);
  if (failed.length > 0) {
    throw new Error(
      failed
        .map(({ step, subject, reason }) =>
          printable(`The ${step} job for ${subject} has failed: ${reason}`),
        )
        .join("\n"),
    );
  }
  if (refitted.length === 0) print("The indices are fresh. No assessment's data changed.");
}
