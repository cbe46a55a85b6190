import { at, type Estimable, groupBy, minimizeSquares, notEstimable, sum } from "@yearclass/stats";
import { Growth, lengthAtAge } from "./life-history.ts";

export interface AgedFish {
  lengthMm: number;
  age: number;
  count?: number;
  /** The day of capture, as YYYY-MM-DD. It adds the part of that year's growth to the age. */
  date?: string;
}

const FEWEST_AGES = 4;

/** A curve that levels off this far past the longest fish has not been seen to bend. */
const LONGEST_EXTRAPOLATION = 2;

/** Von Bertalanffy's curve by least squares on length. */
export function fitGrowth(fish: readonly AgedFish[]): Estimable<Growth & { fish: number }> {
  const counted = fish.filter(({ count = 1, lengthMm }) => count > 0 && lengthMm > 0);
  const wholeAges = new Set(counted.map(({ age }) => age)).size;
  if (wholeAges < FEWEST_AGES) {
    const reason = `Growth needs fish of ${FEWEST_AGES} ages or more, and these are of ${wholeAges}.`;
    return notEstimable("too_few_ages", reason);
  }

  // Fish of one age enter through their mean, which gives the same curve at a fraction of the work.
  const groups = [...groupBy(counted, yearsOfGrowth)]
    .sort(([left], [right]) => left - right)
    .map(([age, ofAge]) => {
      const n = sum(ofAge.map(({ count = 1 }) => count));
      return { age, n, meanMm: sum(ofAge.map(({ count = 1, lengthMm }) => count * lengthMm)) / n };
    });
  const longestMm = Math.max(...groups.map(({ meanMm }) => meanMm));
  const curve = leastSquaresCurve(groups, longestMm);

  const n = sum(groups.map((group) => group.n));
  const squares = counted.map(
    (one) => (one.count ?? 1) * (one.lengthMm - lengthAtAge(curve, yearsOfGrowth(one))) ** 2,
  );
  const fittedSquares = groups.map((group) => group.n * lengthAtAge(curve, group.age) ** 2);
  const growth = Growth.safeParse({
    ...curve,
    lengthCv: Math.sqrt(sum(squares) / sum(fittedSquares)),
  });
  if (!growth.success || curve.lInfinityMm > LONGEST_EXTRAPOLATION * longestMm) {
    const reason =
      "These lengths at age do not rise and level off as a growth curve does. Age older fish, or give the growth yourself.";
    return notEstimable("growth_not_identified", reason);
  }
  return { estimable: true, ...growth.data, fish: n };
}

/** Growth is taken to run evenly from May to October. */
function yearsOfGrowth({ age, date }: AgedFish): number {
  if (date === undefined) return age;
  return age + Math.min(1, Math.max(0, (Number(date.slice(5, 7)) - 4.5) / 6));
}

function leastSquaresCurve(
  groups: { age: number; n: number; meanMm: number }[],
  longestMm: number,
) {
  const curveAt = (point: readonly number[]) => ({
    lInfinityMm: longestMm * Math.exp(at(point, 0)),
    k: Math.exp(at(point, 1)),
    t0: at(point, 2),
  });
  const weighted = (of: (group: (typeof groups)[number]) => number) =>
    Float64Array.from(groups, (group) => (Math.sqrt(group.n) * of(group)) / longestMm);

  function evaluate(point: readonly number[]) {
    const curve = curveAt(point);
    const { lInfinityMm, k, t0 } = curve;
    const remainingMm = (age: number) => lInfinityMm - lengthAtAge(curve, age);
    return {
      residuals: weighted(({ age, meanMm }) => meanMm - lengthAtAge(curve, age)),
      slopes: [
        weighted(({ age }) => lengthAtAge(curve, age)),
        weighted(({ age }) => remainingMm(age) * k * (age - t0)),
        weighted(({ age }) => -remainingMm(age) * k),
      ],
    };
  }

  const oldest = Math.max(...groups.map(({ age }) => age));
  const bounds = { lower: [-2, -6, -25], upper: [2, 2, 2] };
  return curveAt(minimizeSquares({ ...bounds, evaluate }, [0.1, Math.log(2 / oldest), -0.5]).point);
}
