import { checkSize, rowTooLong, tooManyColumns } from "./delimited.ts";
import { UnreadableFileError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { Table } from "./table.ts";
import type { Text } from "./text-grid.ts";

const OPENING = /^\s*(\{\s*"(?:rows|items|records|data)"\s*:\s*)?(\[)?/;

export function looksLikeJson(start: string): boolean {
  return /^\s*(?:\[\s*(?:[[{\]"\d]|$)|\{\s*["}])/.test(start);
}

/** An array of objects, bare or as `{"rows": […]}`, or one object per line. */
export async function jsonTable(text: Text, start: string, notes: Set<string>): Promise<Table> {
  // Any row may bring a new key, so the columns take a pass of their own.
  const keys = new Set<string>();
  let count = 0;
  for await (const objects of readObjects(text, start)) {
    for (const object of objects) {
      count++;
      for (const key in object) keys.add(key);
      if (keys.size > LIMITS.columns) throw tooManyColumns(count);
    }
  }
  if (keys.size === 0) throw new UnreadableFileError("The JSON holds no rows. Send at least one.");

  const headers = [...keys];
  return {
    layout: { format: "json", headerRow: 1 },
    headers,
    notes,
    async *batches() {
      let number = 0;
      for await (const objects of readObjects(text, start)) {
        yield objects.map((object) => {
          const cells = headers.map((key) =>
            Object.hasOwn(object, key) ? cellOf(object[key]) : "",
          );
          checkSize(cells, ++number);
          return { number, cells };
        });
      }
    },
  };
}

function cellOf(value: unknown): string {
  if (value === null) return "";
  return typeof value === "object" ? "[nested]" : String(value);
}

/** Finds where each object ends, and leaves its parsing to `JSON.parse`. */
async function* readObjects(text: Text, start: string): AsyncGenerator<Record<string, unknown>[]> {
  const [opening = "", wrapper, bracket] = OPENING.exec(start) ?? [];
  let [rest, at, depth, count] = ["", opening.length, 0, 0];
  let [inString, isClosed] = [false, false];

  for await (const piece of text()) {
    const buffer = rest + piece;
    const objects: Record<string, unknown>[] = [];
    let from = 0;
    for (; at < buffer.length; at++) {
      const character = buffer.charAt(at);
      if (inString) {
        if (character === "\\") at++;
        else if (character === '"') inString = false;
      } else if (isClosed) {
        if (!wrapper && character.trim()) throw malformed(count + 1);
      } else if (character === "{") {
        if (depth++ === 0) from = at;
      } else if (depth > 0) {
        if (character === '"') inString = true;
        else if (character === "}" && --depth === 0) {
          objects.push(parseObject(buffer.slice(from, at + 1), ++count));
        }
      } else if (character === "]" && bracket) isClosed = true;
      else if (character !== "," && character.trim()) throw malformed(count + 1);
    }
    rest = depth > 0 ? buffer.slice(from) : "";
    at -= buffer.length - rest.length;
    if (rest.length > LIMITS.rowCharacters) throw rowTooLong(count + 1);
    yield objects;
  }
  if (depth > 0 || (bracket && !isClosed)) {
    throw new UnreadableFileError(`The JSON stops after row ${count}, unfinished. Send all of it.`);
  }
}

function parseObject(json: string, row: number): Record<string, unknown> {
  try {
    return JSON.parse(json);
  } catch {
    throw malformed(row);
  }
}

function malformed(row: number): UnreadableFileError {
  return new UnreadableFileError(
    `Row ${row} is not a valid JSON object. Send an array of objects, such as [{"waterbody": "Clear Lake"}].`,
    { row },
  );
}
