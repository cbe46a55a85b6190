export * from "./data.ts";
export * from "./needs.ts";
