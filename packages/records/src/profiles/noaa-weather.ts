import type { KindName } from "@yearclass/domain";
import { filled, numbersAmong } from "../layout/column-values.ts";
import type { FileLayout, Source } from "./profile.ts";

/** NOAA offers its data in each of these, and a file does not say which it has. */
export const NOAA_UNITS = {
  metric: "°C and mm",
  standard: "°F and inches",
  tenths: "tenths of °C and of mm",
};
type Units = keyof typeof NOAA_UNITS;

const TEMPERATURES = ["TAVG", "TMAX", "TMIN", "TOBS", "EMXT", "EMNT"];
const INCHES = { times: [25.4] };
const TENTHS = { times: [0.1] };
/** The elements that are read, with what makes them metric. */
const ELEMENTS: [names: string[], conversions: Partial<Record<Units, Source>>][] = [
  [TEMPERATURES, { standard: { unit: "F" }, tenths: TENTHS }],
  [["PRCP", "EMXP", "EVAP"], { standard: INCHES, tenths: TENTHS }],
  [["SNOW", "SNWD", "EMSN", "EMSD"], { standard: INCHES }],
  [["AWND"], { standard: { times: [0.44704] }, tenths: TENTHS }],
];
/** Above the highest air temperature on record, in each scale. */
const [HOTTEST_C, HOTTEST_F] = [57, 135];

/** Whether the file is one of NOAA's daily or monthly station summaries (GHCN-Daily, GSOM). */
export function isNoaaWeather(kind: KindName, headers: string[]): boolean {
  const hasElement = ELEMENTS.some(([names]) => names.some((name) => headers.includes(name)));
  return (
    kind === "environment" && headers.includes("STATION") && headers.includes("DATE") && hasElement
  );
}

/** NOAA writes inches with two decimals, millimetres with one, and tenths with none. */
export function noaaUnits(valuesOf: (header: string) => string[]): Units | undefined {
  const [temperatures, rain] = [TEMPERATURES.flatMap(valuesOf), filled(valuesOf("PRCP"))];
  const hottest = Math.max(...numbersAmong(temperatures).map(Math.abs));
  const hasDecimals = [...temperatures, ...rain].some((cell) => cell.includes("."));
  if (hottest > HOTTEST_F) return "tenths";
  if (!hasDecimals) return undefined;
  if (hottest > HOTTEST_C || rain.some((cell) => /\.\d\d$/.test(cell))) return "standard";
  const isFrozen = numbersAmong(temperatures).some((value) => value < 0);
  return rain.length > 0 || isFrozen ? "metric" : undefined;
}

/** Variables keep NOAA's names, such as `tavg`. A metric file's other elements are kept too. */
export function noaaWeather(headers: string[], units: string): FileLayout {
  const sourceOf = (header: string): Source | undefined => {
    const [, conversions] = ELEMENTS.find(([names]) => names.includes(header)) ?? [];
    if (conversions) return { from: header, ...conversions[units as Units] };
    // The elements that start with DY give the day of an extreme, and are no measurements.
    const isElement = /^(?!DY|DATE|NAME)[A-Z][A-Z\d]{3}$/.test(header);
    return isElement && units === "metric" ? { from: header } : undefined;
  };
  return {
    columns: { waterbody: "STATION", site: "STATION", date: "DATE" },
    missing: [-9999],
    spread: headers.flatMap((header) => {
      const value = sourceOf(header);
      return value ? { constants: { variable: header.toLowerCase() }, columns: { value } } : [];
    }),
  };
}
