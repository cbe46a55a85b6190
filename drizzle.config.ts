import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "postgresql",
  schema: "packages/store/src/schema",
  out: "migrations",
  casing: "snake_case",
});
