import { defineGear } from "./gear.ts";
import { distance, minutes, PER_HOUR, PER_KM } from "./run-effort.ts";

export const electrofishing = defineGear({
  description: "Electrofishing runs, with a row per fish or per group of like fish.",
  named: /electro|shock|\b(?:boom|backpack|efish(?:ing)?|ef)\b/,
  plainNames: "electrofishing, electrofish, electrofisher, electroshocking, electro, shocking, ef",
  effortColumns: [minutes, distance],
  efforts: [PER_HOUR, PER_KM],
});
