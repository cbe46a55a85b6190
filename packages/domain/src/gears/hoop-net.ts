import { defineNetGear } from "./net-gear.ts";

export const hoopNet = defineNetGear({
  description: "Hoop net sets, with a row per fish or per group of like fish.",
  named: /hoop|\bhn\b/,
  plainNames: "hoop, hn",
});
