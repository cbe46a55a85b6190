import { existsSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { type ApiClient, ApiError } from "@yearclass/client";
import type { Assessment, ImportResult } from "@yearclass/contracts";
import { KIND_NAMES, type KindName } from "@yearclass/domain";
import { type AnswerValues, describeKinds } from "@yearclass/records";
import { Argument, Command, Option } from "commander";
import { connectTo, type ServerFlags, untilSettled, withServerOptions } from "../api-client.ts";
import { printable } from "../format-table.ts";
import { addAnswer, askQuestions, questionLines } from "../questions.ts";
import { readOptionsOf, withReadOptions } from "../read-options.ts";
import {
  type Findings,
  findingLines,
  importReport,
  previewLines,
} from "../reports/import-report.ts";
import { sendFiles } from "../upload.ts";

interface Flags extends ServerFlags {
  profile?: string;
  answer?: AnswerValues;
  effort?: string;
  effortSheet?: string;
  setAside?: string;
  waterbody?: string;
  species?: string;
  dryRun?: boolean;
  skipInvalid?: boolean;
  merge?: "add" | "replace";
  removeMissing?: boolean;
  wait?: boolean;
  json?: boolean;
}

/** To ask first, a file is sent more than once. A larger one's questions are only printed. */
const LARGEST_ASKED_BYTES = 50 * 1024 * 1024;

export const command = withReadOptions(withServerOptions(new Command("import")))
  .description("upload files of records to a running server")
  .addArgument(new Argument("<kind>", "what the files hold").choices(KIND_NAMES))
  .argument(
    "<files...>",
    "CSV, Excel, JSON, dBase, Access or zip; each is stored whole or not at all",
  )
  .option("--profile <profile>", "the agency's layout: a saved or built-in name, or a .json file")
  .option("--effort <file>", "a second file that lists the samples and their effort")
  .option("--effort-sheet <name>", "the workbook's sheet that does so")
  .option("--waterbody <id>", "for a file with no such column")
  .option("--species <name>", "for a file with no such column, or the one that a survey was after")
  .option("--answer <id=value>", "reply to a question about the file (repeatable)", addAnswer)
  .option("--dry-run", "show how each file would be read, and store nothing")
  .option("--skip-invalid", "set aside whole samples that have faults, and store the rest")
  .addOption(
    new Option(
      "--set-aside <file>",
      "save those samples, with their reasons, as a new CSV file",
    ).implies({ skipInvalid: true }),
  )
  .addOption(
    new Option(
      "--merge <how>",
      "for a stored sample: keep the species that the file lacks, or replace it whole",
    ).choices(["add", "replace"]),
  )
  .option("--remove-missing", "remove the stored samples that a survey lacks when it comes again")
  .option("--wait", "follow the upload until the forecasts are fresh")
  .option("--json", "print each file's result as a line of JSON")
  .action(async (kind: KindName, files: string[], flags: Flags) => {
    if (flags.setAside && files.length > 1)
      throw new Error("--set-aside is for one file at a time.");
    if (flags.setAside && existsSync(flags.setAside)) {
      throw new Error(printable(`${flags.setAside} exists already. Give --set-aside a new name.`));
    }
    const api = connectTo(flags);
    const before = flags.wait ? await api.list("/v1/assessments", {}) : [];
    let stored = false;
    for (const file of files) stored = (await upload(api, kind, file, flags)) || stored;
    if (flags.wait && stored) await follow(api, before, flags.json ? console.error : console.log);
  });

/** Says whether the file was stored. A refusal is printed, so that the other files are still sent. */
async function upload(
  api: ApiClient,
  kind: KindName,
  file: string,
  flags: Flags,
): Promise<boolean> {
  const { profile, effort, effortSheet, waterbody, species, dryRun, skipInvalid } = flags;
  const query = { ...readOptionsOf(flags), effortSheet, waterbody, species, dryRun, skipInvalid };
  const previewOf = ({ preview }: Findings) => (preview ? previewLines(preview, !profile) : []);
  const send = (answers: AnswerValues, more = {}) =>
    sendFiles({ file, effort, profile, answers }, (body) =>
      api.send(
        "POST /v1/imports/{kind}",
        { kind, ...query, merge: flags.merge, removeMissing: flags.removeMissing, ...more },
        body,
      ),
    );
  try {
    const given = flags.answer ?? {};
    const answers = mayAsk(file, flags)
      ? await askQuestions(given, (some) => send(some, { dryRun: true }).catch(findingsOf))
      : given;
    const result = await send(answers);
    const noun = describeKinds().find((one) => one.kind === kind)?.noun ?? "record";
    const lines = [
      ...importReport(file, result, noun),
      ...questionLines(result),
      ...(await offerSetAside(api, result, flags)),
      ...previewOf(result),
    ];
    console.log(flags.json ? JSON.stringify(result) : lines.join("\n"));
    return result.id !== null;
  } catch (error) {
    const findings = findingsOf(error);
    const lines = [
      printable(`${file} was refused, and nothing was stored.`),
      ...findingLines(findings),
      ...questionLines(findings),
      ...nextStep(findings, flags),
      ...previewOf(findings),
    ];
    if (flags.json) console.log(JSON.stringify(findings));
    else console.error(lines.join("\n"));
    process.exitCode = 1;
    return false;
  }
}

/** What a refusal found. Any other error is rethrown. */
function findingsOf(error: unknown): Findings {
  if (error instanceof ApiError && "errorCount" in error.problem) return error.problem as Findings;
  throw error;
}

function mayAsk(file: string, { json }: Flags): boolean {
  if (json || !process.stdin.isTTY || !process.stderr.isTTY) return false;
  const found = statSync(file, { throwIfNoEntry: false });
  return found?.isFile() === true && found.size <= LARGEST_ASKED_BYTES;
}

function nextStep({ rows }: Findings, { dryRun, skipInvalid }: Flags): string[] {
  if (rows?.accepted) {
    return ["Correct the file, or add --skip-invalid to store its sound samples now."];
  }
  if (rows?.rejected && skipInvalid) {
    return ["A fault sets aside its whole sample, and no sample is left. Correct the file."];
  }
  return rows && !dryRun ? ["Add --dry-run to see how its columns were read."] : [];
}

async function offerSetAside(
  api: ApiClient,
  { id, rows }: ImportResult,
  flags: Flags,
): Promise<string[]> {
  if (id === null || rows.rejected === 0) return [];

  if (!flags.setAside) {
    return [
      `To correct the rows set aside, add --set-aside FILE, or download ${flags.url}/v1/imports/${id}/files/set-aside`,
    ];
  }
  const bytes = await api.download("/v1/imports/{id}/files/{part}", { id, part: "set-aside" });
  await writeFile(flags.setAside, bytes, { flag: "wx" });
  return [
    printable(`The rows set aside are in ${flags.setAside}. Correct them, and import that file.`),
  ];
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

  const refitted = (await api.list("/v1/assessments", {})).filter(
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
