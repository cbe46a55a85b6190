import { defineHauledGear } from "./hauled-gear.ts";

export const seine = defineHauledGear({
  description: "Seine hauls, with a row per fish or per group of like fish.",
  named: /sein(?:e|ing)/,
  plainNames: "seine, seining",
});
