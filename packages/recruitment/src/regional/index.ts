export * from "./analyze-region.ts";
export * from "./results.ts";
