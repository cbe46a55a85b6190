import { ReadOptions } from "@yearclass/tables";
import { type Command, Option } from "commander";

const { delimiter, dateOrder, decimal } = ReadOptions.shape;

/** Adds the flags that settle how a file is read. Most files need none of them. */
export function withReadOptions(command: Command): Command {
  const options = [
    new Option("--sheet <name>", "the workbook's sheet, by name or number"),
    new Option("--header-row <number>", "the row that holds the column names"),
    new Option("--delimiter <name>", "what separates the cells").choices(
      delimiter.unwrap().options,
    ),
    new Option("--encoding <name>", "for text that is not UTF-8, UTF-16 or windows-1252"),
    new Option("--date-order <order>", "how to read 03/04/2024").choices(
      dateOrder.unwrap().options,
    ),
    new Option("--decimal <mark>", "how to read 1,234").choices(decimal.unwrap().options),
  ];
  for (const option of options) command.addOption(option.helpGroup("Reading the file:"));
  return command;
}

/** Picks those flags out of all of a command's options. */
export function readOptionsOf(flags: object): ReadOptions {
  const parsed = ReadOptions.safeParse(flags);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(
    ({ path, message }) => `${flagFor(String(path[0]))}: ${message}`,
  );
  throw new Error(problems.join("\n"));
}

/** The flag that sets an option: `--header-row` for `headerRow`. */
export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
