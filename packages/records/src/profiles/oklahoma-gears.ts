const BASS = "largemouth bass; smallmouth bass; spotted bass";
const PERCH = "walleye; sauger; saugeye";
const SUNFISH = "bluegill; sunfish; warmouth";

/**
 * Oklahoma's gear codes, each with its design and the species that it is after. The standard design
 * of each gear goes by the gear's plain name, so the built-in catch rates prefer it.
 */
export const OKLAHOMA_GEARS: [codes: number[], design: string, targets?: string][] = [
  [[10], "seine"],
  [[10.5], "non-standard seine"],
  [[21], "old experimental gill net"],
  [[22], "other gill net"],
  [[23], "gill net"],
  [[23.5], "non-standard gill net"],
  [[24], "Texoma gill net"],
  [[25], "floating gill net"],
  [[25.1], "floating gill net to 1 inch"],
  [[25.5], "non-standard floating gill net"],
  [[26], "paddlefish gill net", "paddlefish"],
  [[31], "trap net"],
  [[31.1], "general trap net"],
  [[31.5], "non-standard trap net"],
  [[32], "other trap net"],
  [[33], "hoop net"],
  [[33.5], "non-standard hoop net"],
  [[41, 41.1, 42.2], "all-species electrofishing"],
  [[41.5], "non-standard electrofishing"],
  [[42.1], "bass, crappie and sunfish electrofishing", `${BASS}; crappie; ${SUNFISH}`],
  [[43.1, 43.2, 43.3], "bass and crappie electrofishing", `${BASS}; crappie`],
  [[44, 44.01, 44.02, 49.1], "electrofishing", BASS],
  [[45], "bass and sunfish electrofishing", `${BASS}; ${SUNFISH}`],
  [[46], "bass and perch electrofishing", `${BASS}; ${PERCH}`],
  [[47], "bass and shad electrofishing", `${BASS}; shad`],
  [[48], "sunfish electrofishing", SUNFISH],
  [[49], "perch electrofishing", PERCH],
  [[98], "catfish electrofishing", "blue catfish; flathead catfish"],
  [[98.1], "flathead electrofishing", "flathead catfish"],
  [[98.5], "non-standard catfish electrofishing", "catfish"],
];

/** The small-mesh floating nets are set for shad, and say nothing of other fish. */
export const SHAD_NETS = [25, 25.1, 25.5];
