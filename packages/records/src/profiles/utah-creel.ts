import type { Profile } from "./profile.ts";

const SPECIES = {
  rbt: "rainbow trout",
  bnt: "brown trout",
  smb: "smallmouth bass",
  wip: "wiper",
  blc: "black crappie",
  oth: "other",
};

export const utahCreel: Profile = {
  description:
    "Utah Division of Wildlife Resources roving creel: counts, and contacts with a row per party and columns per species.",
  columns: { waterbody: "water_id", date: ["year", "month", "day"], period: "tod" },
  kinds: {
    "creel-counts": { columns: { period_hours: "losp", count: "cnt_num", anglers: "totcnt" } },
    "creel-interviews": {
      columns: {
        anglers: "no_ind",
        hours: "ind_hrs",
        // Clerks sometimes strike a second key after c or i.
        complete: { from: "complete", characters: [[1, 1]] },
      },
      // The clerk's obs_num repeats within a day.
      numberRows: { as: "interview", within: ["water_id", "year", "month", "day"] },
      spread: Object.entries(SPECIES).map(([code, species]) => ({
        constants: { species },
        columns: { caught: `c_${code}`, harvested: `h_${code}` },
      })),
    },
  },
};
