/** A ten-hour period's counts. */
export const counts = (date, anglers, more = {}) => ({
  date,
  periodHours: 10,
  rows: anglers.map((seen, count) => ({ count: String(count), anglers: seen })),
  ...more,
});

/** A party's completed trip, on which half of the walleye were kept. */
export const trip = (date, anglers, hours, caught, more = {}) => ({
  date,
  interview: `${anglers} ${hours} ${caught}`,
  anglers,
  hours,
  complete: true,
  rows: caught > 0 ? [{ species: "walleye", caught, harvested: Math.floor(caught / 2) }] : [],
  ...more,
});
