import { compareText } from "@yearclass/stats";

/** The species that are counted as one, and the name that their index goes under. */
export interface SpeciesGroup {
  name: string;
  members: string[];
}

/** Only species found in the waterbody take part: elsewhere a zero would mean nothing. */
export function speciesGroups(
  found: Iterable<string>,
  wanted: { species?: string[]; group?: string } = {},
): SpeciesGroup[] {
  const members = [...new Set(found)]
    .filter((species) => wanted.species?.includes(species) ?? true)
    .sort(compareText);
  if (wanted.group === undefined) return members.map((name) => ({ name, members: [name] }));
  return members.length > 0 ? [{ name: wanted.group, members }] : [];
}
