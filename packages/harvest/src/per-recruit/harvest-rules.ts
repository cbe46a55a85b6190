import { sum } from "@yearclass/stats";
import { z } from "zod";

const LengthMm = z.number().positive().max(10_000);

const Slot = z
  .strictObject({ fromMm: LengthMm, toMm: LengthMm })
  .refine(({ fromMm, toMm }) => fromMm < toMm, {
    path: ["toMm"],
    message: "toMm must be above fromMm.",
  });

export const Exploitation = z
  .number()
  .min(0)
  .max(0.95)
  .describe(
    "The share of catchable, legal fish that anglers take in a year, before any bag limit.",
  );

export const Limits = z.strictObject({
  minLengthMm: LengthMm.nullish(),
  protectedSlot: Slot.nullish().describe("Fish inside it must be released."),
  harvestSlot: Slot.nullish().describe("Only fish inside it may be kept."),
  bagLimit: z.int().min(0).max(1000).nullish().describe("Fish per angler and trip."),
  releaseMortality: z
    .number()
    .min(0)
    .max(1)
    .nullish()
    .describe("The share of released fish that die."),
});
export type Limits = z.infer<typeof Limits>;

/** From a creel: the share of anglers who ended a trip with each number of fish. */
export type FishPerTrip = readonly { fish: number; share: number }[];

/** The spans of length that may be kept, in mm. */
export function legalLengths({
  minLengthMm,
  protectedSlot,
  harvestSlot,
}: Limits): [number, number][] {
  const from = Math.max(minLengthMm ?? 0, harvestSlot?.fromMm ?? 0);
  const to = harvestSlot?.toMm ?? Infinity;
  const spans: [number, number][] = protectedSlot
    ? [
        [from, Math.min(to, protectedSlot.fromMm)],
        [Math.max(from, protectedSlot.toMm), to],
      ]
    : [[from, to]];
  return spans.filter(([shortest, longest]) => shortest < longest);
}

/** The share of the fish that are left when every trip is cut off at the limit. */
export function shareWithinBag({ bagLimit }: Limits, trips: FishPerTrip): number {
  if (bagLimit === undefined || bagLimit === null) return 1;
  const all = sum(trips.map(({ fish, share }) => fish * share));
  const within = sum(trips.map(({ fish, share }) => Math.min(fish, bagLimit) * share));
  return all > 0 ? within / all : Number(bagLimit > 0);
}
