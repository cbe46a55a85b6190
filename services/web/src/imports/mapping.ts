import type { Preview, Profile } from "@yearclass/records";

export type ColumnName = keyof NonNullable<Profile["columns"]>;
type Source = Exclude<
  NonNullable<Profile["columns"]>[ColumnName],
  string | string[] | null | undefined
>;

/** Where one of the product's columns comes from: a header, one value for all rows, or nowhere. */
export type Origin = { header: string } | { constant: string } | null;

/** The profile for this kind, as the server resolved it, under the reader's latest changes. */
export function editable(
  profile: Profile,
  { suggestedProfile }: Pick<Preview, "suggestedProfile">,
): Profile {
  if (profile.kinds) return suggestedProfile;
  const constants = { ...profile.constants };
  return {
    ...suggestedProfile,
    ...profile,
    columns: { ...suggestedProfile.columns, ...profile.columns },
    constants,
  };
}

export function withOrigin(profile: Profile, name: ColumnName, origin: Origin): Profile {
  const { [name]: _, ...constants } = profile.constants ?? {};
  const source = origin && "header" in origin ? origin.header : null;
  return {
    ...profile,
    columns: { ...profile.columns, [name]: source },
    constants:
      origin && "constant" in origin ? { ...constants, [name]: origin.constant } : constants,
  };
}

export function sourceOf(profile: Profile, name: ColumnName): Source {
  const source = profile.columns?.[name] ?? {};
  return typeof source === "string" || Array.isArray(source) ? { from: source } : source;
}

export function withUnit(profile: Profile, name: ColumnName, unit: string): Profile {
  return {
    ...profile,
    columns: { ...profile.columns, [name]: { ...sourceOf(profile, name), unit } },
  };
}
