export * from "./data.ts";
export * from "./needs.ts";
export * from "./scratch.ts";
