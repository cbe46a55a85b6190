import { compareText } from "@yearclass/stats";

/** Puts units in one fixed order, so that no sum depends on the order in which files arrived. */
export function inOrder<Unit>(
  units: readonly Unit[] | undefined,
  identityOf: (unit: Unit) => (string | number | undefined)[],
): Unit[] {
  return (units ?? [])
    .map((unit) => ({ unit, identity: identityOf(unit).join("\n") }))
    .sort((left, right) => compareText(left.identity, right.identity))
    .map(({ unit }) => unit);
}

export function idsOf(units: readonly { id: string }[]): string[] {
  return units.map(({ id }) => id);
}
