import { at } from "./arrays.ts";

const MAX_STEPS = 2000;

/** A local minimum by the simplex method (Nelder and Mead 1965), to `tolerance` in each coordinate. */
export function nelderMead(
  objective: (point: readonly number[]) => number,
  start: readonly number[],
  options: { step: number; tolerance: number },
): number[] {
  const vertex = (point: number[]) => ({ point, value: objective(point) });
  const simplex = [
    [...start],
    ...start.map((value, axis) => start.with(axis, value + options.step)),
  ].map(vertex);
  const last = start.length;

  for (let step = 0; step < MAX_STEPS; step++) {
    simplex.sort((left, right) => left.value - right.value);
    const [best, worst] = [at(simplex, 0), at(simplex, last)];
    const isClose = (value: number, axis: number) =>
      Math.abs(value - at(best.point, axis)) <= options.tolerance;
    if (simplex.every(({ point }) => point.every(isClose))) break;

    const others = simplex.slice(0, last);
    const centre = start.map(
      (_, axis) => others.reduce((total, { point }) => total + at(point, axis), 0) / last,
    );
    const along = (factor: number) => vertex(between(centre, worst.point, factor));
    const reflected = along(-1);

    if (reflected.value < best.value) {
      const expanded = along(-2);
      simplex[last] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < at(simplex, last - 1).value) {
      simplex[last] = reflected;
    } else {
      const contracted = along(reflected.value < worst.value ? -0.5 : 0.5);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[last] = contracted;
      else
        for (let i = 1; i <= last; i++)
          simplex[i] = vertex(between(best.point, at(simplex, i).point, 0.5));
    }
  }
  return simplex.reduce((best, next) => (next.value < best.value ? next : best)).point;
}

function between(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((value, axis) => value + share * (at(to, axis) - value));
}
