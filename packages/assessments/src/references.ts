import type { AssessmentDefinition, IndexReference } from "@yearclass/contracts";
import type { Series, SeriesValue } from "@yearclass/domain";
import { canonicalSpecies, identifierKey } from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";

export function referencesOf(definition: AssessmentDefinition): IndexReference[] {
  const { spawners, recruits, covariates, stages } = definition;
  const indexed = covariates.filter((covariate) => "index" in covariate);
  return [...(spawners ? [spawners] : []), recruits, ...indexed, ...stages];
}

/** Where a reference looks: under its species first, and then among indices that have none. */
export function seriesOf(definition: AssessmentDefinition, reference: IndexReference): Series[] {
  const index = identifierKey(reference.index);
  return [speciesOf(definition, reference), ""].map((species) => ({ index, species }));
}

export function speciesOf(definition: AssessmentDefinition, reference: IndexReference): string {
  return canonicalSpecies(reference.species ?? definition.species);
}

/** The species whose stockings bear on an assessment's recruits. */
export function recruitSpeciesOf(definition: AssessmentDefinition): string {
  return speciesOf(definition, definition.recruits);
}

/** Every series that an assessment may read. */
export function seriesReadBy(definition: AssessmentDefinition): Series[] {
  return referencesOf(definition).flatMap((reference) => seriesOf(definition, reference));
}

export const seriesKey = ({ index, species }: Series): string => JSON.stringify([index, species]);

/** Makes the function that gives a reference's values. Of two for one year, the later one wins. */
export function lookupIn(
  definition: AssessmentDefinition,
  values: readonly SeriesValue[],
): (reference: IndexReference) => SeriesValue[] {
  const byIndex = groupBy(values, (value) => value.index);
  return (reference) =>
    seriesOf(definition, reference)
      .reverse()
      .flatMap(
        ({ index, species }) =>
          byIndex.get(index)?.filter((value) => value.species === species) ?? [],
      );
}
