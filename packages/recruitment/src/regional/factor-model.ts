import {
  at,
  choleskyInverse,
  compareText,
  dot,
  solveLower,
  sum,
  type TreeVariable,
  zeroMatrix,
} from "@yearclass/stats";

/** Columns of a design in which each row has one entry. A class variable is one such term. */
export interface Term {
  names: string[];
  columns: readonly number[];
  values: readonly number[];
}

export interface FactorModel {
  coefficients: { name: string; estimate: number; se: number }[];
  residuals: number[];
  sse: number;
  df: number;
}

const ALIAS_TOLERANCE = 1e-10;

export function continuousTerm(name: string, values: readonly number[]): Term {
  return { names: [name], columns: values.map(() => 0), values };
}

/** Each class but the first departs from the first. With `times`, it is the slope that does. */
export function termOf(variable: TreeVariable, times?: readonly number[]): Term {
  if (variable.kind === "continuous") return continuousTerm(variable.name, variable.values);

  const classes = [...new Set(variable.values)].sort(compareText).slice(1);
  const positions = new Map(classes.map((name, position) => [name, position]));
  return {
    names: classes.map((name) => `${variable.name}=${name}`),
    columns: variable.values.map((value) => positions.get(value) ?? 0),
    values: variable.values.map((value, row) => (positions.has(value) ? (times?.[row] ?? 1) : 0)),
  };
}

/**
 * Least squares from sparse cross-products, so that a year class per column costs nothing per row.
 * A column that the earlier ones determine is dropped with its degree of freedom, as when a year
 * with one lake is given both a level and a slope.
 */
export function fitFactorModel(terms: readonly Term[], response: readonly number[]): FactorModel {
  const names = terms.flatMap((term) => term.names);
  const starts = terms.map((_, term) => sum(terms.slice(0, term).map(({ names }) => names.length)));
  const columnOf = (term: number, row: number): number =>
    at(starts, term) + at(at(terms, term).columns, row);
  const products = zeroMatrix(names.length);
  const right = names.map(() => 0);

  response.forEach((observed, row) => {
    terms.forEach(({ values }, term) => {
      const value = at(values, row);
      const column = columnOf(term, row);
      const line = at(products, column);
      (right[column] as number) += value * observed;
      for (let other = 0; other <= term; other++) {
        (line[columnOf(other, row)] as number) += value * at(at(terms, other).values, row);
      }
    });
  });

  const kept: number[] = [];
  const factor: number[][] = [];
  products.forEach((line, column) => {
    const explained = solveLower(
      factor,
      kept.map((other) => at(line, other)),
    );
    const rest = at(line, column) - dot(explained, explained);
    if (!(rest > ALIAS_TOLERANCE * at(line, column))) return;
    kept.push(column);
    factor.push([...explained, Math.sqrt(rest)]);
  });

  const inverse = choleskyInverse(factor);
  const keptRight = kept.map((column) => at(right, column));
  const estimates = new Map(kept.map((column, i) => [column, dot(at(inverse, i), keptRight)]));
  const residuals = response.map((observed, row) =>
    terms.reduce(
      (rest, { values }, term) =>
        rest - at(values, row) * (estimates.get(columnOf(term, row)) ?? 0),
      observed,
    ),
  );
  const sse = dot(residuals, residuals);
  const df = response.length - kept.length;

  const coefficients = kept.map((column, i) => ({
    name: at(names, column),
    estimate: estimates.get(column) ?? 0,
    se: Math.sqrt((at(at(inverse, i), i) * sse) / df),
  }));
  return { coefficients, residuals, sse, df };
}
