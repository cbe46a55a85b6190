import { defineNetGear } from "./net-gear.ts";

export const trapNet = defineNetGear({
  description: "Trap or fyke net sets, with a row per fish or per group of like fish.",
  named: /trap|fyke|\b(?:pound|frame|tn|fn)\b/,
  plainNames: "trap, fyke, trap or fyke, tn, fn",
});
