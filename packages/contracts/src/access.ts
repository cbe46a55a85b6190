import { z } from "zod";
import { Timestamp } from "./fields.ts";

/** What a caller may do. Each role includes those before it. */
export const AccessRole = z.enum(["reader", "contributor", "analyst", "admin"]);
export type AccessRole = z.infer<typeof AccessRole>;

export const Caller = z
  .object({
    actor: z.string().describe("The name of the key, as the audit log gives it."),
    role: AccessRole.nullable().describe("Null for one who must sign in first."),
    open: z.boolean().describe("True on loopback while there are no keys, when all may do all."),
  })
  .meta({ id: "Session" });
export type Caller = z.infer<typeof Caller>;

export const AuditEntry = z
  .object({
    id: z.int(),
    at: Timestamp,
    actor: z.string(),
    action: z.string().describe("The operation's id, such as `putAssessment`."),
    path: z.string(),
    correlationId: z.string(),
  })
  .meta({ id: "AuditEntry" });
export type AuditEntry = z.infer<typeof AuditEntry>;
