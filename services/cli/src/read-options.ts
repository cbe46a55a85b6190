import { ReadOptions, type WholeTableOptions } from "@yearclass/tables";
import { type Command, InvalidArgumentError, Option } from "commander";

const { delimiter, dateOrder, decimal } = ReadOptions.shape;

/** Adds the flags that settle how a file is read. Most files need none of them. */
export function withReadOptions(command: Command): Command {
  const options = [
    new Option("--sheet <name>", "the sheet, database table or zipped file, by name or number"),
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

/** For a command that reads a table by its columns' names, and has no profile to map them. */
export function withTableOptions(command: Command): Command {
  const option = new Option("--columns <name=header>", "such as spawners=SSB,recruits=Age 1");
  return withReadOptions(command).addOption(
    option.argParser(columnsOf).helpGroup("Reading the file:"),
  );
}

export function tableOptionsOf(flags: object): WholeTableOptions {
  return { ...readOptionsOf(flags), columns: (flags as WholeTableOptions).columns };
}

function columnsOf(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  // A header may hold a comma, so only one before the next name divides.
  const pairs = text.split(/,(?=[^,=]+=)/).map((pair): [string, string] => {
    const [, name, header] = /^\s*([^=]+?)\s*=\s*(.+?)\s*$/.exec(pair) ?? [];
    if (name && header) return [name, header];
    throw new InvalidArgumentError("Write each as name=header, such as spawners=SSB.");
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

/** The flag that sets an option: `--header-row` for `headerRow`. */
export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
