import type { KindName as StoredKindName } from "@yearclass/surveys";
import { toCsv } from "@yearclass/tables";
import { z } from "zod";
import { ages } from "./ages.ts";
import { creelCounts } from "./creel-counts.ts";
import { creelInterviews } from "./creel-interviews.ts";
import { electrofishing } from "./electrofishing.ts";
import { environment } from "./environment.ts";
import { indices } from "./indices.ts";
import type { Kind } from "./kind.ts";
import { larvalTows } from "./larval-tows.ts";
import { markRecapture } from "./mark-recapture.ts";
import { trapNet } from "./trap-net.ts";
import { waterbodies } from "./waterbodies.ts";

export const KINDS: Record<StoredKindName, Kind> = {
  waterbodies,
  "trap-net": trapNet,
  electrofishing,
  "creel-counts": creelCounts,
  "creel-interviews": creelInterviews,
  ages,
  "mark-recapture": markRecapture,
  "larval-tows": larvalTows,
  environment,
  indices,
};

export const KIND_NAMES = Object.keys(KINDS) as [StoredKindName, ...StoredKindName[]];
export const KindName = z.enum(KIND_NAMES);
export type KindName = z.infer<typeof KindName>;

export const KindDescription = z.object({
  kind: KindName,
  description: z.string(),
  noun: z.string().describe("What one unit is called."),
  key: z.array(z.string()).describe("The columns of one unit, which a later file replaces whole."),
  oneOf: z.array(z.string()).describe("At least one of these columns is needed."),
  columns: z.array(
    z.object({
      name: z.string(),
      type: z.string(),
      required: z.boolean(),
      unit: z.string().optional(),
      description: z.string(),
    }),
  ),
});
export type KindDescription = z.infer<typeof KindDescription>;

export function describeKinds(): KindDescription[] {
  return KIND_NAMES.map((kind) => {
    const { description, noun, columns, oneOf = [] } = KINDS[kind];
    return {
      kind,
      description,
      noun,
      key: columns.filter(({ level }) => level === "key").map(({ name }) => name),
      oneOf,
      columns: columns.map(({ name, type, required = false, unit, description }) => {
        return { name, type, required, unit, description };
      }),
    };
  });
}

/** A blank CSV file with the kind's columns. */
export function templateOf(kind: KindName): string {
  return toCsv(
    KINDS[kind].columns.map(({ name }) => name),
    [],
  );
}
