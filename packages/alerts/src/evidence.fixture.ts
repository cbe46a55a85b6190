/** A waterbody whose last survey is of the 2020 year class. */
export const lake = (recruits, more = {}, id = "A") => ({
  id,
  name: `Lake ${id}`,
  recruits: recruits.map((value, step) => ({ yearClass: 2021 - recruits.length + step, value })),
  spawners: [],
  ...more,
});

export const evidenceOf = (waterbodies, more = {}) => ({
  thisYear: 2021,
  recruitYearOffset: 0,
  units: { spawners: "fish per ha", recruits: "fish per km" },
  weakBelow: 5,
  waterbodies,
  ...more,
});
