import { CRAPPIE, WALLEYE } from "./fisheries.ts";

const fall = [9, 10, 11];
const crappieNets = { source: "trap-net", species: [CRAPPIE.species], months: fall };

/** Bodies for `PUT /v1/index-definitions/{name}`, by name. */
export const DEMO_INDEX_DEFINITIONS: Readonly<Record<string, object>> = {
  age0_per_km: {
    description: "Walleye of 200 mm or less in fall electrofishing.",
    source: "electrofishing",
    per: "km",
    species: [WALLEYE.species],
    months: fall,
    lengthsMm: { max: 200 },
  },
  may_temperature: {
    description: "Mean water temperature in May.",
    source: "environment",
    variable: "water_temperature_c",
    from: "05-01",
    to: "05-31",
    minDays: 5,
    unit: "°C",
  },
  age0_per_net_night: {
    description: "Age-0 crappie in fall trap nets.",
    ...crappieNets,
    ages: { min: 0, max: 0 },
  },
  age2_per_net_night: {
    description: "Age-2 crappie in fall trap nets.",
    ...crappieNets,
    ages: { min: 2, max: 2 },
  },
  adults_per_net_night: {
    description: "Crappie of age 2 and older in fall trap nets.",
    ...crappieNets,
    ages: { min: 2 },
  },
  chlorophyll: {
    description: "Chlorophyll in May and June, averaged by site and then over sites.",
    source: "environment",
    variable: "chlorophyll_ug_l",
    from: "05-01",
    to: "06-30",
    statistic: "site-mean",
    unit: "µg/L",
  },
  spring_water_level: {
    description: "The water level in April and May, as a deviation from summer pool.",
    source: "environment",
    variable: "water_level_m",
    from: "04-01",
    to: "05-31",
    statistic: "pool-deviation",
    minDays: 4,
  },
};

/** Bodies for `PUT /v1/assessments/{id}`, by id. */
export const DEMO_ASSESSMENTS: Readonly<Record<string, object>> = {
  "simulated-walleye": {
    name: "Simulated walleye",
    species: WALLEYE.species,
    region: WALLEYE.region,
    spawners: { index: "adults_per_ha", yearOffset: 0 },
    recruits: { index: "age0_per_km", yearOffset: 0 },
    covariates: [{ index: "may_temperature" }, { attribute: "area_ha", transform: "log" }],
    weakBelow: 6,
    harvest: {
      lifeHistory: {
        naturalMortality: WALLEYE.naturalMortality,
        maturityAge: WALLEYE.adultAge,
        maxAge: WALLEYE.oldestAge,
        catchableAge: WALLEYE.adultAge,
        weight: { a: WALLEYE.weightCoefficient, b: 3 },
      },
      current: { bagLimit: 5 },
      targetSpr: 0.4,
    },
  },
  "simulated-crappie": {
    name: "Simulated crappie",
    species: CRAPPIE.species,
    region: CRAPPIE.region,
    spawners: { index: "adults_per_net_night", yearOffset: -1 },
    recruits: { index: "age2_per_net_night", yearOffset: 2 },
    covariates: [{ index: "chlorophyll", transform: "log" }, { index: "spring_water_level" }],
    stages: [{ name: "age 0", index: "age0_per_net_night", yearOffset: 0 }],
    harvest: {
      adultAge: CRAPPIE.adultAge,
      adultSurvival: CRAPPIE.survival.usual,
      lifeHistory: {
        naturalMortality: CRAPPIE.naturalMortality,
        maturityAge: CRAPPIE.adultAge,
        maxAge: CRAPPIE.oldestAge,
        catchableAge: 1,
        weight: { a: CRAPPIE.weightCoefficient, b: 3 },
      },
    },
  },
};
