import { bigint, boolean, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { moment } from "./columns.ts";

export const installation = pgTable("installation", {
  /** Allows one row only. */
  sole: boolean().primaryKey().default(true),
  id: uuid().notNull().defaultRandom(),
  demo: text().$type<"loading" | "loaded">(),
});

export const auditLog = pgTable("audit_log", {
  id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
  at: moment().notNull().defaultNow(),
  actor: text().notNull(),
  action: text().notNull(),
  path: text().notNull(),
  correlationId: text().notNull(),
});
