import { type Estimable, groupBy, notEstimable, range, sum } from "@yearclass/stats";

export interface CountAtAge {
  age: number;
  count: number;
}

export interface TotalMortality {
  z: number;
  se: number;
  /** The youngest age used. */
  fromAge: number;
  fish: number;
}

const FEWEST_FISH = 10;
const FEWEST_AGES = 3;

/**
 * Chapman and Robson's (1960) estimator, from the age after the most numerous one, with its error
 * widened for uneven year classes as Smith et al. (2012) advise.
 */
export function totalMortality(catches: readonly CountAtAge[]): Estimable<TotalMortality> {
  const caught = catches.filter(({ count }) => count > 0);
  const pooled = [...groupBy(caught, ({ age }) => age)]
    .map(([age, rows]) => ({ age, count: sum(rows.map(({ count }) => count)) }))
    .sort((left, right) => right.count - left.count || left.age - right.age);
  const fromAge = (pooled[0]?.age ?? 0) + 1;
  const older = new Map(
    pooled.flatMap(({ age, count }) => (age >= fromAge ? [[age - fromAge, count]] : [])),
  );

  const n = sum([...older.values()]);
  if (n < FEWEST_FISH || older.size < FEWEST_AGES) {
    const reason = `Mortality needs ${FEWEST_FISH} fish in ${FEWEST_AGES} ages past the most numerous one, and there are ${Math.round(n)} in ${older.size}.`;
    return notEstimable("too_few_ages", reason);
  }

  const t = sum([...older].map(([years, count]) => years * count));
  const survival = t / (n + t - 1);
  const z = -Math.log(survival) - ((n - 1) * (n - 2)) / (n * (t + 1) * (n + t - 1));
  if (!(z > 0)) return notEstimable("no_decline", "The catch does not fall with age.");

  const ages = range(0, Math.max(...older.keys()) + 1);
  const misfits = ages.map((years) => {
    const expected = n * (1 - survival) * survival ** years;
    return ((older.get(years) ?? 0) - expected) ** 2 / expected;
  });
  const dispersion = Math.max(1, sum(misfits) / (ages.length - 1));
  const se = (1 - Math.exp(-z)) * Math.sqrt(dispersion / (n * Math.exp(-z)));
  return { estimable: true, z, se, fromAge, fish: n };
}
