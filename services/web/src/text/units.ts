import { number } from "./format.ts";

export type UnitSystem = "metric" | "us";

/** Shows values that are stored in one unit, in the unit that the reader prefers. */
export interface Measure {
  unit: string;
  shown(stored: number): number;
  stored(shown: number): number;
  /** The shown value as text, without its unit. */
  text(stored: number | null | undefined): string;
}

/** A share, shown as a percentage. */
export const PERCENT: Measure = {
  unit: "%",
  shown: (share) => share * 100,
  stored: (percentage) => percentage / 100,
  text: (share) => number(share && share * 100),
};

/** A name with its unit, for an axis or a field. */
export const titled = (name: string, { unit }: Measure): string =>
  unit ? `${name} (${unit})` : name;

/** Each customary unit's size in the metric one. They are exact by definition. */
const CUSTOMARY = new Map([
  ["mm", { one: "inch", many: "inches", size: 25.4 }],
  ["km", { one: "mile", many: "miles", size: 1.609344 }],
  ["ha", { one: "acre", many: "acres", size: 0.40468564224 }],
  ["kg", { one: "lb", many: "lb", size: 0.45359237 }],
]);

/** An index that came with no unit goes by its name, such as `adults_per_ha`, which is read too. */
export function measureOf(storedUnit: string | null | undefined, system: UnitSystem): Measure {
  let factor = 1;
  const unit = (storedUnit ?? "")
    .replaceAll("_", " ")
    .replace(/(\bper |\/|^)([a-z]+)(?= |$)/g, (whole: string, per: string, name: string) => {
      const customary = system === "us" ? CUSTOMARY.get(name) : undefined;
      if (!customary) return whole;
      factor *= per ? customary.size : 1 / customary.size;
      return per + (per ? customary.one : customary.many);
    });

  return {
    unit,
    shown: (stored) => stored * factor,
    stored: (shown) => shown / factor,
    text: (stored) => number(typeof stored === "number" ? stored * factor : null),
  };
}
