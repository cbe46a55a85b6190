import type { RegionHarvest } from "@yearclass/contracts";
import type { StockStatus } from "@yearclass/harvest";
import { estimated } from "./estimated.ts";

interface Fishing {
  exploitation: number;
  basis: Extract<StockStatus["fishing"], { estimable: true }>["basis"] | "region";
}

/** Today's exploitation, with the region's standing in for one that is not known. */
export function fishingOf({ fishing }: StockStatus, { exploitation }: RegionHarvest): Fishing {
  if (fishing.estimable || exploitation === null) return estimated(fishing);
  return { exploitation, basis: "region" };
}
