import { OKLAHOMA_SPECIES } from "./oklahoma-species.ts";
import type { FileLayout, Profile } from "./profile.ts";

const gears = (...codes: number[]) => [{ column: "Gear.Code|Gear", in: codes }];

const shared: FileLayout = {
  columns: {
    waterbody: "Lake.Code",
    date: ["Year", "Month", "Day"],
    sample: "SampleID|Station",
    species: "Species.Code",
    count: "Number.of.individuals",
    length_mm: { from: "TL_mm", missing: [0] },
    weight_g: { from: "Wt_g", missing: [0] },
  },
  noFish: [98],
  speciesCodes: OKLAHOMA_SPECIES,
};

const nets = (...codes: number[]): FileLayout => ({
  columns: { effort_hours: "Effort" },
  filters: gears(...codes),
});

/** For electrofishing, Effort is always 1 and the minutes are in Gear.Length. */
const runs = (...codes: number[]): FileLayout => ({
  columns: { minutes: "Gear.Length" },
  filters: gears(...codes),
});

export const oklahoma: Profile = {
  description:
    "Oklahoma Department of Wildlife Conservation: crappie trap nets (gear 31), bass electrofishing (gear 44), ages and the list of lakes.",
  ...shared,
  kinds: {
    "trap-net": nets(31),
    electrofishing: runs(44, 44.01, 44.02),
    waterbodies: { columns: { name: "Lake.Name", region: "ODWC.Region" } },
  },
};

export const oklahomaOtherGears: Profile = {
  description:
    "Oklahoma's experimental gill nets (gear 23), stored as net sets, and its electrofishing for several species. Their catch rates are not comparable with those of the standard gears, so do not import both for one lake and season.",
  ...shared,
  kinds: {
    "trap-net": nets(23),
    electrofishing: runs(41, 41.1, 42.1, 42.2, 43.1, 43.2, 43.3, 45, 46, 47, 48, 49),
  },
};
