import { headerKey } from "../text.ts";

type Dimension = "length" | "mass" | "area" | "volume" | "time" | "temperature" | "flow";

/** One entry of the table of conversions, such as the millimetre or the acre. */
export interface PhysicalUnit {
  symbol: string;
  dimension: Dimension;
  /** In metres, grams, square metres, cubic metres, seconds, degrees Celsius or m³/s. */
  size: number;
  /** The reading at the base unit's zero. */
  zero: number;
  names: string[];
}

function unit(dimension: Dimension, size: number, spellings: string, zero = 0): PhysicalUnit {
  const names = spellings.split(" ");
  return { symbol: names[0] ?? "", dimension, size, zero, names };
}

/** The customary units are exact, by the international yard and pound of 1959. */
const UNITS = [
  unit("length", 0.001, "mm millimeters millimetres"),
  unit("length", 0.01, "cm centimeters centimetres"),
  unit("length", 1, "m meters metres"),
  unit("length", 1000, "km kilometers kilometres"),
  unit("length", 0.0254, "in inch inches"),
  unit("length", 0.3048, "ft foot feet"),
  unit("length", 0.9144, "yd yards"),
  unit("length", 1609.344, "mi mile miles"),
  unit("mass", 1, "g gm gram grams"),
  unit("mass", 1000, "kg kilograms"),
  unit("mass", 28.349523125, "oz ounces"),
  unit("mass", 453.59237, "lb lbs pound pounds"),
  unit("area", 1, "m2 sqm"),
  unit("area", 0.09290304, "ft2 sqft"),
  unit("area", 1e4, "ha hectare hectares"),
  unit("area", 1e6, "km2 sqkm"),
  unit("area", 4046.8564224, "ac acre acres"),
  unit("area", 2589988.110336, "mi2 sqmi"),
  unit("volume", 1, "m3 cubicmeters cubicmetres"),
  unit("volume", 0.001, "l liters litres"),
  unit("volume", 0.028316846592, "ft3 cuft cubicfeet"),
  unit("volume", 1233.48183754752, "acft acreft acrefeet"),
  unit("time", 1, "s sec secs second seconds"),
  unit("time", 60, "min mins minute minutes"),
  unit("time", 3600, "h hr hrs hour hours"),
  unit("time", 86400, "nights night netnights netnight d day days"),
  unit("temperature", 1, "c degc celsius degreesc"),
  unit("temperature", 5 / 9, "f degf fahrenheit degreesf", 32),
  unit("flow", 1, "m3s cms"),
  unit("flow", 0.028316846592, "cfs ft3s"),
];

const BY_NAME = new Map(UNITS.flatMap((one) => one.names.map((name) => [name, one])));

/** The unit that `lbs`, `°F` or `m³` names. */
export function findUnit(name: string): PhysicalUnit | undefined {
  return BY_NAME.get(headerKey(name));
}

export function isUnit(name: string): boolean {
  return findUnit(name) !== undefined;
}

/** Rounded to 12 digits, so that 12 inches is 304.8 mm and not 304.79999999999995. */
export function convert(value: number, from: PhysicalUnit, to: PhysicalUnit): number {
  if (from === to) return value;
  return Number((((value - from.zero) * from.size) / to.size + to.zero).toPrecision(12));
}

const METRIC_FOR = new Map(
  Object.entries({
    m: "in ft yd",
    km: "mi",
    g: "oz",
    kg: "lb",
    ha: "ac mi2",
    m3: "ft3 acft",
    c: "f",
    m3s: "cfs",
  }).flatMap(([metric, customary]) => customary.split(" ").map((name) => [name, metric])),
);

/** The metric unit in which readings in a customary unit are stored. Others stay as they are. */
export function metricUnitFor(from: PhysicalUnit): PhysicalUnit {
  return BY_NAME.get(METRIC_FOR.get(from.symbol) ?? "") ?? from;
}

/** The customary unit in which a metric one is shown to a reader who prefers US units. */
const CUSTOMARY_FOR = new Map([
  ["mm", { singular: "inch", plural: "inches" }],
  ["km", { singular: "mile", plural: "miles" }],
  ["ha", { singular: "acre", plural: "acres" }],
  ["kg", { singular: "lb", plural: "lb" }],
]);

export function customaryUnitFor(
  from: PhysicalUnit,
): { unit: PhysicalUnit; singular: string; plural: string } | undefined {
  const names = CUSTOMARY_FOR.get(from.symbol);
  const unit = names && findUnit(names.singular);
  return unit && { unit, ...names };
}
