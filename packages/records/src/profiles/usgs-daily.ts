import type { Mapping, Profile } from "./profile.ts";

/** The daily mean, or else the reading at midnight or at 8 am, which reservoirs often report. */
const STATISTICS = ["00003", "32400", "30800"];

/** A value's column is headed by its series, its parameter code and its statistic code. */
function parameter(
  code: string,
  variable: string,
  unit?: string,
  statistics = STATISTICS,
): Mapping {
  const from = statistics.map((statistic) => `*_${code}_${statistic}`).join("|");
  return { constants: { variable }, columns: { value: unit ? { from, unit } : { from } } };
}

export const usgsDaily: Profile = {
  description:
    "US Geological Survey daily values in rdb form. The waterbody is the site number, unless the waterbody option names another.",
  kinds: {
    environment: {
      columns: { waterbody: "site_no", site: "site_no", date: "datetime" },
      missing: [
        "Ice",
        "Eqp",
        "Ssn",
        "Dis",
        "Dry",
        "Bkw",
        "Fld",
        "Mnt",
        "Rat",
        "Pr",
        "***",
        -999999,
      ],
      spread: [
        parameter("00060", "discharge_m3s", "cfs"),
        parameter("00065", "gage_height_m", "ft"),
        parameter("00062", "elevation_m", "ft"),
        parameter("62614", "elevation_ngvd29_m", "ft"),
        parameter("62615", "elevation_navd88_m", "ft"),
        parameter("00054", "storage_m3", "acre-feet"),
        parameter("00010", "water_temp_c"),
        parameter("00010", "water_temp_max_c", "C", ["00001"]),
        parameter("00010", "water_temp_min_c", "C", ["00002"]),
        parameter("00300", "dissolved_oxygen_mg_l"),
        parameter("00095", "conductance_us_cm"),
      ],
    },
  },
};
