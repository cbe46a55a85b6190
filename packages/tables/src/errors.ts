import { z } from "zod";

export const Fault = z.object({
  row: z
    .int()
    .describe("The line as a spreadsheet numbers it; in JSON, the position in the array, from 1."),
  column: z.string().describe("As the file's header spells it. Empty when the whole row is meant."),
  value: z.string(),
  message: z.string(),
});
export type Fault = z.infer<typeof Fault>;

/** A file that cannot be read at all. The message names the cause and the remedy. */
export class UnreadableFileError extends Error {
  override readonly name = "UnreadableFileError";
  readonly tooLarge: boolean;
  readonly row: number | undefined;

  constructor(message: string, details: { tooLarge?: boolean; row?: number } = {}) {
    super(message);
    this.tooLarge = details.tooLarge ?? false;
    this.row = details.row;
  }
}

export function tooLarge(message: string): UnreadableFileError {
  return new UnreadableFileError(message, { tooLarge: true });
}

const FAULTS_IN_MESSAGE = 20;

/** Faults in a table that was read whole. The message lists the first of them. */
export class TableFaultsError extends Error {
  override readonly name = "TableFaultsError";
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    const lines = faults.slice(0, FAULTS_IN_MESSAGE).map(describeFault);
    if (faults.length > lines.length) lines.push(`…and ${faults.length - lines.length} more.`);
    super(lines.join("\n"));
    this.faults = faults;
  }
}

export function describeFault({ row, column, value, message }: Fault): string {
  const place = [`Row ${row}`, column && `column ${column}`, value && `value ${quoted(value)}`];
  return `${place.filter(Boolean).join(", ")}: ${message}`;
}

/** A user's text, short and without control characters, to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Why one cell has no value. Returned and not thrown, since a file may hold a million. */
export class Unreadable {
  readonly message: string;
  /** The option that would settle it. */
  readonly option: "dateOrder" | "decimal" | undefined;

  constructor(message: string, option?: Unreadable["option"]) {
    this.message = message;
    this.option = option;
  }
}
