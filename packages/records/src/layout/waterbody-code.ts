import { cleanText, identifierKey, waterbodyKey } from "@yearclass/domain";
import { isMissing, quoted } from "@yearclass/tables";
import type { Mapping } from "../profiles/profile.ts";
import type { ReadRequest } from "../reading.ts";
import { wordsOf } from "./header-words.ts";
import type { Plan } from "./plan.ts";

const CODE =
  /^(?:(?:water ?body|lake|reservoir|water) (?:location )?(?:id|code)|(?:wbic|mwbc|dow|dowlknum)(?: id| code)?)$/;
const MOST_WATCHED = 100_000;

/**
 * Where a file has both names and codes, the codes identify its waterbodies if one name has two of
 * them, or if they are already stored as waterbodies.
 */
export async function waterbodyCode(
  plan: Plan,
  request: ReadRequest,
): Promise<Mapping | undefined> {
  const { table, kind } = plan;
  const [reader] = plan.base.head;
  const [nameAt = -1, other] = reader?.positions ?? [];
  const words = table.headers.map((header) => wordsOf(header).join(" "));
  const codeAt = words.findIndex((one) => CODE.test(one));
  if (nameAt < 0 || other !== undefined || CODE.test(words[nameAt] ?? "")) return undefined;
  if (codeAt < 0) return undefined;

  const codes = new Map<string, string>();
  let reason: string | undefined;
  let above: string[] = [];
  search: for await (const rows of table.batches()) {
    for (const { cells, problem } of rows) {
      if (problem || (cells[nameAt] === above[nameAt] && cells[codeAt] === above[codeAt])) continue;
      above = cells;
      const [name, code] = [cleanText(cells[nameAt] ?? ""), waterbodyKey(cells[codeAt] ?? "")];
      if (isMissing(name) || isMissing(code)) continue;
      if ((codes.get(identifierKey(name)) ?? code) !== code) {
        reason = `${quoted(name)} has more than one`;
      } else if (request.isWaterbody?.(code) && !request.isWaterbody(name)) {
        reason = `${quoted(name)} is already stored under its code`;
      }
      if (reason || codes.size >= MOST_WATCHED) break search;
      codes.set(identifierKey(name), code);
    }
  }
  if (!reason) return undefined;

  const [names, header] = [table.headers[nameAt] ?? "", table.headers[codeAt] ?? ""];
  table.notes.add(`The codes under ${quoted(header)} identify the waterbodies, since ${reason}.`);
  const needsName = kind.keepsAttributes && !plan.layout.columns?.name;
  return { columns: { waterbody: header, ...(needsName && { name: names }) } };
}
