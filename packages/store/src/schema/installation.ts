import { boolean, date, pgTable, text, uuid } from "drizzle-orm/pg-core";

export const installation = pgTable("installation", {
  /** Allows one row only. */
  sole: boolean().primaryKey().default(true),
  id: uuid().notNull().defaultRandom(),
  demo: text().$type<"loading" | "loaded">(),
  lastHousekeeping: date().notNull().defaultNow(),
});
