type Equation = [
  species: string,
  coefficients: number[],
  lengthsMm: [shortest: number, longest?: number],
  source: string,
];

/**
 * log10(grams) as a polynomial in log10(mm of total length), as tabulated in FSA 0.10.0 from these
 * sources. Trout have the equations for lakes.
 */
const EQUATIONS: Equation[] = [
  ["arctic grayling", [-5.279, 3.096], [150], "Gilham et al. 2021"],
  ["bigmouth buffalo", [-5.069, 3.118], [150], "Bister et al. 2000"],
  ["black bullhead", [-4.974, 3.085], [130], "Bister et al. 2000"],
  ["black crappie", [-5.618, 3.345], [100], "Neumann and Murphy 1991"],
  ["blue catfish", [-6.067, 3.4], [160], "Muoneke and Pope 1999"],
  ["bluegill", [-5.374, 3.316], [80], "Hillman 1982"],
  ["brook trout", [-5.186, 3.103], [120], "Hyatt and Hubert 2001a"],
  ["brown bullhead", [-5.076, 3.105], [130], "Bister et al. 2000"],
  ["brown trout", [-5.422, 3.194], [140], "Hyatt and Hubert 2001b"],
  ["bull trout", [-5.327, 3.115], [120], "Hyatt and Hubert 2000"],
  ["burbot", [-4.868, 2.898], [200], "Fisher et al. 1996"],
  ["chain pickerel", [-5.824, 3.243], [150], "Neumann and Flammang 1997"],
  ["channel catfish", [-5.8, 3.294], [70], "Brown et al. 1995"],
  ["chinook salmon", [-4.661, 2.901], [200], "Halseth et al. 1990"],
  ["cisco", [-5.517, 3.224], [100], "Fisher and Fielder 1998"],
  ["common carp", [-4.639, 2.92], [200], "Bister et al. 2000"],
  ["cutthroat trout", [-5.192, 3.086], [130], "Kruse and Hubert 1997"],
  ["flathead catfish", [-5.542, 3.23], [130], "Bister et al. 2000"],
  ["freshwater drum", [-5.419, 3.204], [100], "Blackwell et al. 1995"],
  ["gizzard shad", [-5.376, 3.17], [180], "Anderson and Gutreuter 1983"],
  ["green sunfish", [-4.915, 3.101], [60], "Bister et al. 2000"],
  ["kokanee", [-5.062, 3.033], [120], "Hyatt and Hubert 2000"],
  ["lake trout", [-5.681, 3.246], [280], "Piccolo et al. 1993"],
  ["largemouth bass", [-5.528, 3.273], [150], "Henson 1991"],
  ["longnose gar", [-6.811, 3.449], [200], "Bister et al. 2000"],
  ["muskellunge", [-6.066, 3.325], [380], "Neumann and Willis 1994"],
  ["northern pike", [-5.437, 3.096], [100], "Anderson and Neumann 1996"],
  ["pumpkinseed", [-5.179, 3.237], [50], "Liao et al. 1995"],
  ["rainbow trout", [-4.898, 2.99], [120], "Simpkins and Hubert 1996"],
  ["redbreast sunfish", [-5.0018, 3.1218], [80, 300], "Bonvechio et al. 2023"],
  ["redear sunfish", [-4.968, 3.119], [70], "Pope et al. 1995"],
  ["river carpsucker", [-4.839, 2.992], [130], "Bister et al. 2000"],
  ["rock bass", [-4.827, 3.074], [80], "Bister et al. 2000"],
  ["sauger", [-5.492, 3.187], [70], "Anderson and Neumann 1996"],
  ["saugeye", [-5.692, 3.266], [170], "Flammang et al. 1993"],
  ["shoal bass", [-3.052, 1.225, 0.415], [120], "Bonvechio et al. 2019"],
  ["smallmouth bass", [-5.329, 3.2], [150], "Kolander et al. 1993"],
  ["smallmouth buffalo", [-5.298, 3.208], [200], "Bister et al. 2000"],
  ["spotted bass", [-5.392, 3.215], [100], "Wiens et al. 1996"],
  ["striped bass", [-4.924, 3.007], [150], "Brown and Murphy 1991b"],
  ["tiger muskellunge", [-6.126, 3.337], [240], "Rogers and Koupal 1997"],
  ["walleye", [-5.453, 3.18], [150], "Murphy et al. 1990"],
  ["warmouth", [-5.18, 3.241], [80], "Bister et al. 2000"],
  ["white bass", [-5.066, 3.081], [115], "Brown and Murphy 1991b"],
  ["white catfish", [-5.851, 3.395], [100], "Bister et al. 2000"],
  ["white crappie", [-5.642, 3.332], [100], "Neumann and Murphy 1991"],
  ["white perch", [-5.122, 3.136], [80], "Bister et al. 2000"],
  ["white sucker", [-4.755, 2.94], [100], "Bister et al. 2000"],
  ["wiper", [-5.201, 3.139], [115], "Brown and Murphy 1991b"],
  ["yellow bass", [-5.142, 3.133], [70], "Bister et al. 2000"],
  ["yellow bullhead", [-5.374, 3.232], [60], "Bister et al. 2000"],
  ["yellow perch", [-5.386, 3.23], [100], "Willis et al. 1991"],
];

const BY_SPECIES = new Map(EQUATIONS.map((equation) => [equation[0], equation]));

/** The weight of a plump fish of this length. Undefined outside its equation's range, or with none. */
export function standardWeightG(species: string, lengthMm: number): number | undefined {
  const [, coefficients, [shortest, longest = Infinity] = [0]] = BY_SPECIES.get(species) ?? [];
  if (!coefficients || lengthMm < shortest || lengthMm > longest) return undefined;
  const x = Math.log10(lengthMm);
  return (
    10 ** coefficients.reduce((total, coefficient, power) => total + coefficient * x ** power, 0)
  );
}
