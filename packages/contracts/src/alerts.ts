import { AlertState, RuleChange, RuleName, Severity } from "@yearclass/alerts";
import { z } from "zod";
import { Timestamp } from "./fields.ts";

export const Alert = z
  .object({
    id: z.int().describe("It stays the same across refits, and when the alert reopens."),
    rule: RuleName,
    state: AlertState,
    severity: Severity,
    assessment: z.string(),
    waterbody: z.string().nullable().describe("Null when it is about the whole region."),
    yearClass: z.int().nullable(),
    message: z.string().describe("The evidence: once it is resolved, the evidence for that."),
    region: z.string().nullable(),
    run: z.int().describe("The run that the message rests on."),
    openedAt: Timestamp,
    updatedAt: Timestamp,
    silencedUntil: Timestamp.nullable(),
  })
  .meta({ id: "Alert" });
export type Alert = z.infer<typeof Alert>;

export const AlertEntry = z.object({
  at: Timestamp,
  change: z.enum([...RuleChange.options, "acknowledged", "silenced", "commented"]),
  actor: z.string().nullable().describe("Null for what the rules did."),
  text: z.string().nullable().describe("The evidence at the time, or the person's comment."),
  run: z.int().nullable(),
  correlationId: z.string(),
});
export type AlertEntry = z.infer<typeof AlertEntry>;

export const AlertWithHistory = z
  .object({ ...Alert.shape, history: z.array(AlertEntry).describe("Oldest first.") })
  .meta({ id: "AlertWithHistory" });
export type AlertWithHistory = z.infer<typeof AlertWithHistory>;

/** The changes that one evaluation made, which go out as one message. */
export const Digest = z
  .object({
    assessment: z.string(),
    name: z.string().describe("The assessment's name."),
    run: z.int().nullable().describe("Null in a test."),
    correlationId: z.string(),
    alerts: z.array(z.object({ change: RuleChange, ...Alert.shape })),
  })
  .meta({ id: "Digest" });
export type Digest = z.infer<typeof Digest>;
