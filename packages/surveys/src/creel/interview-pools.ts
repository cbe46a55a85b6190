import { groupBy } from "@yearclass/stats";
import type { CreelSeason, DayType, Interview } from "./creel-seasons.ts";
import {
  areNamedIn,
  FISHERY_PARTS,
  type Fishery,
  type MonthLayout,
  monthOfDate,
} from "./fisheries.ts";

interface Place extends Fishery {
  month: string;
  dayType?: DayType;
  period?: string;
}

/** The interviews that give a stratum's rates. Strata that share a pool get the same array. */
export interface Pool {
  trips: Interview[];
  isBorrowed: boolean;
}

/**
 * Makes the function that finds a stratum's interviews. One with none borrows first from its own
 * kind of angler, since boat and bank anglers differ more than months do.
 */
export function interviewPools(
  { calendar }: CreelSeason,
  trips: Interview[],
  layouts: ReadonlyMap<string, MonthLayout>,
): (place: Place) => Pool {
  const counted = [...layouts.values()].flatMap(({ fisheries }) => fisheries);
  const named = FISHERY_PARTS.filter((part) => areNamedIn(trips, part, counted));
  const ofMonths = groupBy(trips, monthOfDate);
  const placeOf = (trip: Interview): Place => ({
    ...trip,
    month: monthOfDate(trip),
    dayType: calendar.get(trip.date),
  });

  const groupings = new Map<string, Map<string, Interview[]>>();
  function alike(place: Place, parts: (keyof Place)[]): Interview[] | undefined {
    const keyOf = (one: Place): string => parts.map((part) => one[part]).join("\n");
    const groups = groupings.get(parts.join()) ?? groupBy(trips, (trip) => keyOf(placeOf(trip)));
    groupings.set(parts.join(), groups);
    return groups.get(keyOf(place));
  }

  return (place) => {
    // Periods divide a month's interviews only if each of them names a period that was counted.
    const periods = layouts.get(place.month)?.periods;
    const byPeriod = ofMonths.get(place.month)?.every(({ period }) => periods?.includes(period));
    const fishery = named.filter((part) => place[part] !== undefined);
    const own = alike(place, [
      "month",
      "dayType",
      ...(byPeriod ? ["period" as const] : []),
      ...fishery,
    ]);
    if (own) return { trips: own, isBorrowed: false };

    const lenders = [fishery, fishery.filter((part) => part === "anglerType"), []].flatMap(
      (parts) => [alike(place, ["month", ...parts]), alike(place, parts)],
    );
    return { trips: lenders.find(Boolean) ?? trips, isBorrowed: true };
  };
}
