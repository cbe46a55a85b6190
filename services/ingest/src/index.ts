export { editRoutes } from "./edits/routes.ts";
export { ingestRoutes } from "./routes.ts";
