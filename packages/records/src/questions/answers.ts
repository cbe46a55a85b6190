import { hash } from "node:crypto";
import { headerKey } from "@yearclass/domain";
import { quoted, type Table } from "@yearclass/tables";
import { z } from "zod";
import { openFile } from "../layout/open-records.ts";
import { REASON_HEADER } from "../layout/plan.ts";
import { layoutFor } from "../profiles/profile.ts";
import type { ReadRequest } from "../reading.ts";
import { type Answers, AnswerValues, OF_ONE_FILE } from "./question.ts";

export const LayoutAnswers = z.strictObject({
  headers: z.array(z.string()).describe("Those of the file that was asked about."),
  answers: AnswerValues,
});
export type LayoutAnswers = z.infer<typeof LayoutAnswers>;

/** Files with the same headers, in any case or order, have one layout. */
function layoutName(headers: string[]): string {
  const keys = headers.filter((header) => header && header !== REASON_HEADER).map(headerKey);
  return hash("sha256", keys.sort().join()).slice(0, 16);
}

export function answersFor({ options, rememberedAnswers }: ReadRequest, file: Table): Answers {
  const given = new Map(Object.entries(options?.answers ?? {}));
  const name = layoutName(file.headers);
  const earlier = new Map(Object.entries(rememberedAnswers?.get(name)?.answers ?? {}));
  return {
    ids: [...new Set([...earlier.keys(), ...given.keys()])],
    given: (id) => given.get(id),
    to(id) {
      const answer = given.get(id) ?? earlier.get(id);
      // Species codes are many, and the preview lists the species that they gave.
      if (answer !== undefined && !given.has(id) && !id.startsWith("species:")) {
        file.notes.add(
          `An earlier answer about files with these columns was used: ${quoted(`${id}=${answer}`)}. Another answer replaces it.`,
        );
      }
      return answer;
    },
  };
}

/** What to save, and under which name, once a file that came with answers has been stored. */
export async function answersToRemember(
  request: ReadRequest,
): Promise<[name: string, answers: LayoutAnswers] | undefined> {
  const lasting = Object.entries(request.options?.answers ?? {}).filter(
    ([id]) => !OF_ONE_FILE.includes(id),
  );
  if (lasting.length === 0) return undefined;
  const { headers } = await openFile(request, layoutFor(request.kind, request.profile));
  const name = layoutName(headers);
  const earlier = request.rememberedAnswers?.get(name)?.answers;
  return [name, { headers, answers: { ...earlier, ...Object.fromEntries(lasting) } }];
}
