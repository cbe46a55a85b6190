import { OKLAHOMA_GEARS, SHAD_NETS } from "./oklahoma-gears.ts";
import { OKLAHOMA_SPECIES } from "./oklahoma-species.ts";
import type { FileLayout, Profile, Source } from "./profile.ts";

const GEAR = "Gear.Code|Gear";

function byGear(
  pick: (gear: (typeof OKLAHOMA_GEARS)[number], code: number) => string | undefined,
): Source {
  const codes = OKLAHOMA_GEARS.flatMap((gear) =>
    gear[0].map((code) => [code, pick(gear, code) ?? ""]),
  );
  return { from: GEAR, codes: Object.fromEntries(codes) };
}

const shared: FileLayout = {
  columns: {
    waterbody: "Lake.Code",
    date: ["Year", "Month", "Day"],
    sample: "SampleID|Station",
    species: "Species.Code",
    count: "Number.of.individuals",
    length_mm: { from: "TL_mm", missing: [0] },
    weight_g: { from: "Wt_g", missing: [0] },
    gear: byGear(([, design]) => design),
    target_species: byGear(([, , targets]) => targets),
    species_recorded: byGear((_, code) => (SHAD_NETS.includes(code) ? "shad" : undefined)),
    // The agency takes a station's rows of one day as one sample, whatever their times.
    time: null,
  },
  noFish: [98],
  speciesCodes: OKLAHOMA_SPECIES,
};

const only = (codes: number[]): FileLayout["filters"] => [{ column: GEAR, in: codes }];
const filters = only(OKLAHOMA_GEARS.flatMap(([codes]) => codes));
const nets: FileLayout = { columns: { effort_hours: "Effort" }, filters };
/** For electrofishing, Effort is mostly 1 and the minutes are in Gear.Length. */
const runs: FileLayout = { columns: { minutes: "Gear.Length" }, filters };

export const oklahoma: Profile = {
  description:
    "Oklahoma Department of Wildlife Conservation: its sample files, with each gear code stored as its own gear and design; its ages and stockings; and its list of lakes.",
  ...shared,
  kinds: {
    "trap-net": nets,
    "gill-net": nets,
    "hoop-net": nets,
    electrofishing: runs,
    seine: { columns: { area_m2: { from: "Effort", unit: "ft2" } }, filters },
    waterbodies: { columns: { name: "Lake.Name", region: "ODWC.Region" } },
    stocking: {
      columns: {
        waterbody: "waterbody|Lake.Code",
        date: "date",
        species: "species",
        count: "number",
        length_mm: null,
        size: { from: "size_as_written|Size", unit: "in" },
      },
    },
  },
};

export const oklahomaOtherGears: Profile = {
  description:
    "Oklahoma's experimental gill nets (gear 23) as a design of trap net, and its electrofishing for several species. The oklahoma profile reads these too, and stores gill nets as gill nets.",
  ...shared,
  kinds: {
    "trap-net": { ...nets, constants: { gear: "gear 23" }, filters: only([23]) },
    electrofishing: {
      ...runs,
      filters: only([41, 41.1, 42.1, 42.2, 43.1, 43.2, 43.3, 45, 46, 47, 48, 49]),
    },
  },
};
