export * from "./first-forecaster.ts";
export { QUANTILE_KEYS, Quantiles } from "./quantiles.ts";
export * from "./results.ts";
export * from "./score-forecast.ts";
export * from "./settings.ts";
