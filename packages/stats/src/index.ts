export * from "./arrays.ts";
export * from "./distributions.ts";
export * from "./estimable.ts";
export * from "./linear-model.ts";
export * from "./random.ts";
export * from "./readable.ts";
export * from "./summaries.ts";
