const CELLS_REMEMBERED = 20_000;
const LONGEST_REMEMBERED = 500;

/** Survey columns hold few distinct values, so each is worked out once. */
export function remembering<Result>(compute: (cell: string) => Result): (cell: string) => Result {
  const results = new Map<string | number, Result>();
  return (cell) => {
    const packed = packedDigits(cell);
    const known = packed < 0 ? results.get(cell) : results.get(packed);
    if (known !== undefined) return known;

    if (results.size >= CELLS_REMEMBERED) results.clear();
    // V8 keeps a long slice as a view of its parent, which would hold the whole file in memory.
    const copy = cell.length > 12 ? Buffer.from(cell).toString() : cell;
    const result = compute(copy);
    if (copy.length < LONGEST_REMEMBERED) results.set(packed < 0 ? copy : packed, result);
    return result;
  };
}

/**
 * Up to seven of the characters `,-./0123456789` as one small integer, or else -1. A map finds an
 * integer several times faster than a string that it has never hashed.
 */
function packedDigits(cell: string): number {
  if (cell.length > 7) return -1;
  let packed = 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 43;
    if (digit < 1 || digit > 14) return -1;
    packed = (packed << 4) | digit;
  }
  return packed;
}
