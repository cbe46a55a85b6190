import type { KindName } from "@yearclass/domain";
import type { Row, Table } from "@yearclass/tables";
import { filled } from "../layout/column-values.ts";
import { LayoutError } from "../layout/headers.ts";
import type { Answers } from "../questions/question.ts";
import { afsStandard } from "./afs-standard.ts";
import { fittingProfiles } from "./built-in.ts";
import { isNoaaWeather, NOAA_UNITS, noaaUnits, noaaWeather } from "./noaa-weather.ts";
import { type FileLayout, layoutFor } from "./profile.ts";
import { usgsDaily } from "./usgs-daily.ts";

/** In the older and the newer downloads of the Water Quality Portal. */
const PORTAL_RESULTS = ["ResultMeasureValue", "Result_Measure"];

const NOAA_QUESTION = {
  id: "units",
  text: "In which units was this NOAA file ordered?",
  choices: Object.entries(NOAA_UNITS).map(([value, label]) => ({ value, label })),
};

/** The layout of a file in a published format, which its headers give away. */
export function recognizedLayout(
  kind: KindName,
  { headers, notes }: Table,
  sample: Row[],
  answers: Answers,
): FileLayout | undefined {
  if (fittingProfiles(kind, headers).includes("usgs-daily")) return layoutFor(kind, usgsDaily);
  const valuesOf = (header: string) =>
    sample.map(({ cells }) => cells[headers.indexOf(header)] ?? "");

  if (isNoaaWeather(kind, headers)) {
    // Each order may be in other units, so what the file shows comes before an earlier answer.
    const units = answers.given(NOAA_QUESTION.id) ?? noaaUnits(valuesOf) ?? answers.to("units");
    const { label } = NOAA_QUESTION.choices.find(({ value }) => value === units) ?? {};
    if (!units || !label) {
      throw new LayoutError("", "The NOAA file does not show its units. Say which they are.", [
        NOAA_QUESTION,
      ]);
    }
    notes.add(`This was read as a NOAA weather file in ${label}. It is stored in metric units.`);
    return noaaWeather(headers, units);
  }

  const result = headers.find((header) => PORTAL_RESULTS.includes(header));
  if (kind === "environment" && result) {
    const isText = (cell: string) => !/\d/.test(cell);
    if (filled(valuesOf(result)).some(isText))
      notes.add('Results in words, such as "Sunny" or "Not Detected", were left out.');
    return { columns: { value: { from: result, skipText: true } } };
  }

  const afs = afsStandard(kind, headers, valuesOf);
  if (afs) {
    notes.add(
      "This was read as the American Fisheries Society's standard format. Only boat and raft electrofishing (in seconds) and gill and hoop nets (in net-nights) are read from it.",
    );
  }
  return afs;
}
