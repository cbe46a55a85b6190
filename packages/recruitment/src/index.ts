export * from "./analyses/index.ts";
export * from "./forecast/index.ts";
export * from "./regional/index.ts";
export * from "./stock-recruit/index.ts";
export * from "./year-class-row.ts";
