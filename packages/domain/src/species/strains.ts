import { knownSpecies } from "./species.ts";

/** Words that name a stock or a subspecies. "Hybrid" is not one: a hybrid bluegill is no bluegill. */
const STRAIN_WORDS =
  /\b(?:certified|pure|native|wild|domestic|hatchery|integrated|intergrade|f1|florida|northern|coppernose|diploid|triploid|all[- ]female|strain)\b/g;

/** A cross of the Florida and the northern form is still a largemouth bass. */
const LARGEMOUTH = /^(?:florida bass|hybrid largemouth(?: bass)?|flmb|nlmb)$/;

/**
 * The species that a hatchery's name for its fish stands for, as "certified florida largemouth
 * bass" and "walleye (mississippi strain)" do. Any other name is returned as it is.
 */
export function speciesOfStrain(name: string): string {
  if (LARGEMOUTH.test(name)) return "largemouth bass";
  const isCross = /\bhybrid\b|\bx\b|×/.test(name);
  const candidates = [
    name,
    name.replace(STRAIN_WORDS, " "),
    name.replace(/^.* strain /, ""),
    isCross ? name : name.replace(/(?:\(|,| - ).*$/, ""),
  ];
  return candidates.map(knownSpecies).find(Boolean) ?? name;
}
