import { useList } from "../api/hooks.ts";

/** The year classes of a species that were stocked in a waterbody. Empty while they load. */
export function useStockedYearClasses(waterbody: string, species: string): number[] {
  const { data } = useList("/v1/waterbodies/{id}/recruitment-history", { id: waterbody, species });
  return data?.[0]?.history.stocked?.map(({ yearClass }) => yearClass) ?? [];
}
