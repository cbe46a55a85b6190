import type { AssessmentDefinition, IndexReference, Pairing } from "@yearclass/contracts";
import {
  identifierKey,
  type StockedYearClass,
  stockedInWords,
  type YearClassRow,
} from "@yearclass/domain";
import { STRENGTH_INDEX } from "./derive/strength-index.ts";
import { recruitSpeciesOf, speciesOf } from "./references.ts";

/**
 * Marks a row as stocked, and takes out each index of its young that may count stocked fish. Its
 * spawners and covariates stay. Returns what was left out, if anything was.
 */
export function leaveOutStocked(
  definition: AssessmentDefinition,
  row: YearClassRow,
  stocked: StockedYearClass,
): Pairing["leftOut"] {
  const { fish } = stocked;
  row.stocked = { fish };
  if (definition.includeStocked) return [];

  const names: string[] = [];
  const { recruits, recruitsSe } = row;
  if (recruits !== null && mayCountStockedFish(definition.recruits, stocked)) {
    Object.assign(row, {
      recruits: null,
      recruitsSe: null,
      stocked: { fish, recruits, recruitsSe },
    });
    names.push("recruits");
  }
  for (const stage of definition.stages) {
    if (!row.stages || !Object.hasOwn(row.stages, stage.name)) continue;
    const isSameFish = speciesOf(definition, stage) === recruitSpeciesOf(definition);
    if (!isSameFish || !mayCountStockedFish(stage, stocked)) continue;
    delete row.stages[stage.name];
    names.push(`stage "${stage.name}"`);
  }

  if (names.length === 0) return [];
  const reason = `It was stocked with ${stockedInWords(fish)}, so its ${names.join(" and ")} may not be natural.`;
  return [{ waterbody: row.waterbody, yearClass: row.yearClass, reason }];
}

/** Fish that went in after a survey cannot be in its catch. In doubt, they went in before. */
function mayCountStockedFish(
  reference: IndexReference,
  { yearClass, firstYear, surveyedBefore }: StockedYearClass,
): boolean {
  const index = identifierKey(reference.index);
  // A strength is dated by its year class, and comes from the catches of all later years.
  if (index === STRENGTH_INDEX) return true;
  const surveyYear = yearClass + reference.yearOffset;
  return surveyYear === firstYear ? !surveyedBefore.includes(index) : surveyYear > firstYear;
}
