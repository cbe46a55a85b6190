import type { StockRecruitPoint } from "@yearclass/recruitment";

const MOST_LABELLED = 45;
/** A label's half width and its height above the point, in pixels. */
const [REACH_X, REACH_Y] = [16, 18];

/** The points whose label would cover no other point or label, the most unusual first. */
export function labelled(
  points: readonly StockRecruitPoint[],
  pixelsOf: (point: StockRecruitPoint) => [right: number, up: number],
): StockRecruitPoint[] {
  const placed = points
    .map((point) => ({ point, at: pixelsOf(point) }))
    .sort((a, b) => Math.abs(b.point.studentized ?? 0) - Math.abs(a.point.studentized ?? 0));

  const chosen: typeof placed = [];
  for (const one of placed) {
    const [x, y] = one.at;
    const hidesPoint = placed.some(
      ({ at }) => Math.abs(at[0] - x) < REACH_X && at[1] - y > 2 && at[1] - y < REACH_Y,
    );
    const hitsLabel = chosen.some(
      ({ at }) => Math.abs(at[0] - x) < 2 * REACH_X && Math.abs(at[1] - y) < 12,
    );
    if (!hidesPoint && !hitsLabel && chosen.push(one) === MOST_LABELLED) break;
  }
  return chosen.map(({ point }) => point);
}
