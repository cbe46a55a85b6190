import { z } from "zod";
import type { Evidence, WaterbodyEvidence } from "./evidence.ts";

export const Severity = z.enum(["info", "warning", "critical"]);
export type Severity = z.infer<typeof Severity>;

export function isAtLeast(severity: Severity, least: Severity): boolean {
  return Severity.options.indexOf(severity) >= Severity.options.indexOf(least);
}

export interface Finding {
  /** Null when all is well. */
  severity: Severity | null;
  yearClass: number | null;
  /** The evidence either way, with numbers and units. */
  message: string;
}

/** A rule that lacks the data to judge gives no verdict, which leaves an alert as it was. */
export interface Verdict extends Finding {
  /** Null for the region as a whole. */
  waterbody: string | null;
}

const everyRule = {
  enabled: z.boolean().default(true),
  since: z.int().optional().describe("No alert opens on evidence from a year class before this."),
};

/** A rule: its thresholds, and how it judges by them. */
export function rule<Shape extends z.ZodRawShape>(
  thresholds: Shape,
  judge: (evidence: Evidence, settings: z.output<z.ZodObject<Shape>>) => Verdict[],
) {
  return { settings: z.strictObject({ ...everyRule, ...thresholds }), judge };
}

/** Judges each waterbody, and puts its name before each sentence. */
export function eachWaterbody(
  waterbodies: readonly WaterbodyEvidence[],
  judge: (waterbody: WaterbodyEvidence) => Finding | undefined,
): Verdict[] {
  return waterbodies.flatMap((waterbody) => {
    const finding = judge(waterbody);
    if (!finding) return [];
    return {
      ...finding,
      waterbody: waterbody.id,
      message: `${waterbody.name}: ${finding.message}`,
    };
  });
}

export const Share = z.number().min(0).max(1);

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
