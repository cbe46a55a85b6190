export const SIZE_CLASSES = [
  "substock",
  "stock",
  "quality",
  "preferred",
  "memorable",
  "trophy",
] as const;

/**
 * The shortest stock, quality, preferred, memorable and trophy fish, in mm of total length, as
 * tabulated in FSA 0.10.0 from these sources. Trout have the classes for lakes.
 */
const EDGES: [species: string, edgesMm: number[], source: string][] = [
  ["arctic grayling", [200, 300, 400, 500, 550], "Hyatt 2000"],
  ["bigmouth buffalo", [280, 460, 610, 760, 940], "Bister et al. 2000"],
  ["black bullhead", [150, 230, 300, 390, 460], "Gabelhouse 1984"],
  ["black crappie", [130, 200, 250, 300, 380], "Gabelhouse 1984"],
  ["blue catfish", [300, 510, 760, 890, 1140], "Gabelhouse 1984"],
  ["bluegill", [80, 150, 200, 250, 300], "Gabelhouse 1984"],
  ["brook trout", [200, 300, 400, 500, 600], "Hyatt 2000"],
  ["brown bullhead", [130, 200, 280, 360, 430], "Bister et al. 2000"],
  ["brown trout", [200, 300, 400, 500, 600], "Hyatt and Hubert 2001"],
  ["bull trout", [200, 400, 500, 650, 800], "Hyatt 2000"],
  ["burbot", [200, 380, 530, 670, 820], "Fisher et al. 1996"],
  ["chain pickerel", [250, 380, 510, 630, 760], "Gabelhouse 1984"],
  ["channel catfish", [280, 410, 610, 710, 910], "Gabelhouse 1984"],
  ["chinook salmon", [280, 460, 610, 760, 940], "Hill and Duffy 1993"],
  ["common carp", [280, 410, 530, 660, 840], "Gabelhouse 1984"],
  ["cutthroat trout", [200, 350, 450, 600, 750], "Kruse and Hubert 1997"],
  ["flathead catfish", [350, 510, 710, 860, 1020], "Quinn 1991"],
  ["freshwater drum", [200, 300, 380, 510, 630], "Gabelhouse 1984"],
  ["gizzard shad", [180, 280], "Anderson and Gutreuter 1983"],
  ["green sunfish", [80, 150, 200, 250, 300], "Gabelhouse 1984"],
  ["kokanee", [120, 250, 300, 400, 500], "Hyatt 2000"],
  ["lake trout", [300, 500, 650, 800, 1000], "Hubert et al. 1994"],
  ["largemouth bass", [200, 300, 380, 510, 630], "Gabelhouse 1984"],
  ["longnose gar", [410, 690, 910, 1140, 1400], "Bister et al. 2000"],
  ["muskellunge", [510, 760, 970, 1070, 1270], "Gabelhouse 1984"],
  ["northern pike", [350, 530, 710, 860, 1120], "Gabelhouse 1984"],
  ["paddlefish", [410, 660, 840, 1040, 1300], "Brown and Murphy 1993"],
  ["pumpkinseed", [80, 150, 200, 250, 300], "Gabelhouse 1984"],
  ["rainbow trout", [250, 400, 500, 650, 800], "Simpkins and Hubert 1996"],
  ["redbreast sunfish", [80, 130, 180, 200, 250], "Bonvechio et al. 2023"],
  ["redear sunfish", [100, 180, 230, 280, 330], "Gabelhouse 1984"],
  ["river carpsucker", [180, 280, 360, 460, 560], "Bister et al. 2000"],
  ["rock bass", [100, 180, 230, 280, 330], "Gabelhouse 1984"],
  ["sauger", [200, 300, 380, 510, 630], "Gabelhouse 1984"],
  ["saugeye", [230, 350, 460, 560, 690], "Gabelhouse 1984"],
  ["shoal bass", [180, 280, 350, 430, 510], "Bonvechio et al. 2019"],
  ["smallmouth bass", [180, 280, 350, 430, 510], "Gabelhouse 1984"],
  ["smallmouth buffalo", [280, 460, 610, 760, 940], "Bister et al. 2000"],
  ["spotted bass", [180, 280, 350, 430, 510], "Gabelhouse 1984"],
  ["striped bass", [300, 510, 760, 890, 1140], "Gabelhouse 1984"],
  ["walleye", [250, 380, 510, 630, 760], "Gabelhouse 1984"],
  ["warmouth", [80, 150, 200, 250, 300], "Gabelhouse 1984"],
  ["white bass", [150, 230, 300, 380, 460], "Gabelhouse 1984"],
  ["white catfish", [200, 330, 430, 530, 660], "Bister et al. 2000"],
  ["white crappie", [130, 200, 250, 300, 380], "Gabelhouse 1984"],
  ["white perch", [130, 200, 250, 300, 380], "Gabelhouse 1984"],
  ["white sucker", [150, 250, 330, 410, 510], "Bister et al. 2000"],
  ["wiper", [250, 410, 510, 610, 710], "Dumont and Neely 2011"],
  ["yellow bass", [100, 180, 230, 280, 330], "Anderson and Gutreuter 1983"],
  ["yellow bullhead", [100, 180, 230, 280, 360], "Anderson 1980"],
  ["yellow perch", [130, 200, 250, 300, 380], "Gabelhouse 1984"],
];

const BY_SPECIES = new Map(EDGES.map(([species, edges]) => [species, edges]));

/** The lower edge of each of `SIZE_CLASSES`, from 0. A class includes its edge. */
export function sizeClassEdgesMm(species: string): number[] | undefined {
  const edges = BY_SPECIES.get(species);
  return edges && [0, ...edges];
}
