import { defineNetGear } from "./net-gear.ts";

export const gillNet = defineNetGear({
  description: "Gill net sets, with a row per fish or per group of like fish.",
  named: /gill|trammel|\bgn\b/,
  plainNames: "gill, gn",
});
