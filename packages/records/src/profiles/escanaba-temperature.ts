import type { Profile } from "./profile.ts";

const VARIABLES = {
  water_temp_am_c: "WaterTempC.AM",
  water_temp_pm_c: "WaterTempC.PM",
  air_temp_min_c: "LowAirTempC",
  air_temp_max_c: "HighAirTempC",
};

export const escanabaTemperature: Profile = {
  description: "Daily water and air temperatures from Wisconsin's Escanaba Lake research station.",
  kinds: {
    environment: {
      constants: { waterbody: "Escanaba" },
      columns: { date: ["Year", "Month", "Day"] },
      spread: Object.entries(VARIABLES).map(([variable, value]) => ({
        constants: { variable },
        columns: { value },
      })),
    },
  },
};
