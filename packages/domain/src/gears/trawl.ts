import { defineHauledGear } from "./hauled-gear.ts";

export const trawl = defineHauledGear({
  description: "Trawl tows, with a row per fish or per group of like fish.",
  named: /trawl/,
  plainNames: "trawl, trawling",
});
