/** Small made-up tables for tests of the pipeline, where the values themselves do not matter. */

export const csv = (...lines) => `${lines.join("\n")}\n`;

/** An `indices` file with spawners and recruits of each waterbody in each year. */
export function seasons({ waterbodies = ["A"], from = 2000, to = 2014, species = "walleye" } = {}) {
  const lines = waterbodies.flatMap((waterbody, lake) =>
    Array.from({ length: to - from + 1 }, (_, step) => from + step).flatMap((year) => [
      `${waterbody},${year},${species},spawners,${5 + ((year * 7 + lake * 3) % 11)}`,
      `${waterbody},${year},${species},recruits,${10 + ((year * 13 + lake * 5) % 17)}`,
    ]),
  );
  return csv("waterbody,year,species,index,value", ...lines);
}

export const assessmentOf = (species = "walleye", more = {}) => ({
  species,
  spawners: { index: "spawners" },
  recruits: { index: "recruits" },
  ...more,
});

export const WISCONSIN = {
  name: "Wisconsin walleye",
  species: "walleye",
  region: "wisconsin",
  spawners: { index: "adults_per_ha", yearOffset: 0 },
  recruits: { index: "age0_per_km", yearOffset: 0 },
  covariates: [{ index: "degree_days" }, { attribute: "area_ha", transform: "log" }],
  weakBelow: 6.2,
};
