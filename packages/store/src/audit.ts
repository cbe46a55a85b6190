import type { Transaction } from "./database.ts";
import { auditLog } from "./schema/installation.ts";

export async function recordAudit(
  tx: Transaction,
  entry: typeof auditLog.$inferInsert,
): Promise<void> {
  await tx.insert(auditLog).values(entry);
}
