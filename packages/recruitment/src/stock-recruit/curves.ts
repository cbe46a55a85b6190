import { z } from "zod";

export const CurveName = z.enum([
  "constant",
  "proportional",
  "cushing",
  "ricker",
  "beverton-holt",
  "shepherd",
  "saila-lorda",
]);
export type CurveName = z.infer<typeof CurveName>;

export interface Shape {
  beta: number;
  gamma: number;
}

/** Every curve is one of two three-parameter families, with none, one or two parameters fixed. */
interface Family {
  /** Whether ln R is linear in β and γ, so that no search is needed. */
  linear: boolean;
  /** ln(R/α). */
  lnRecruits(spawners: number, shape: Shape): number;
  /** The slope of ln R in one parameter. */
  slope(parameter: keyof Shape, spawners: number, shape: Shape): number;
  /** Where R is highest: 0 if it only falls, and infinity if it only rises. */
  spawnersAtPeak(shape: Shape): number;
}

/** R = αS^γ·exp(−βS). */
const EXPONENTIAL: Family = {
  linear: true,
  lnRecruits: (spawners, { beta, gamma }) => gamma * Math.log(spawners) - beta * spawners,
  slope: (parameter, spawners) => (parameter === "beta" ? -spawners : Math.log(spawners)),
  spawnersAtPeak: ({ beta, gamma }) => (beta > 0 ? Math.max(0, gamma / beta) : Infinity),
};

/** R = αS / (1 + (βS)^γ). */
const SATURATING: Family = {
  linear: false,
  lnRecruits: (spawners, { beta, gamma }) =>
    Math.log(spawners) - softplus(gamma * Math.log(beta * spawners)),
  slope(parameter, spawners, { beta, gamma }) {
    const saturation = 1 / (1 + (beta * spawners) ** -gamma);
    return -saturation * (parameter === "beta" ? gamma / beta : Math.log(beta * spawners));
  },
  spawnersAtPeak: ({ beta, gamma }) => (gamma > 1 ? (gamma - 1) ** (-1 / gamma) / beta : Infinity),
};

/** ln(1 + eˣ), without overflow. */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

export interface Curve {
  name: CurveName;
  title: string;
  equation: string;
  family: Family;
  free: readonly (keyof Shape)[];
  /** The values of the parameters that are not free. */
  fixed: Partial<Shape>;
  /** The curves that are this one with a parameter fixed (Iles 1994, section 5). */
  nests: readonly CurveName[];
}

/** Each curve stands after those nested in it. */
export const CURVES: Record<CurveName, Curve> = {
  constant: {
    name: "constant",
    title: "constant recruitment",
    equation: "α",
    family: EXPONENTIAL,
    free: [],
    fixed: { beta: 0, gamma: 0 },
    nests: [],
  },
  proportional: {
    name: "proportional",
    title: "the proportional line",
    equation: "αS",
    family: EXPONENTIAL,
    free: [],
    fixed: { beta: 0, gamma: 1 },
    nests: [],
  },
  cushing: {
    name: "cushing",
    title: "Cushing",
    equation: "αS^γ",
    family: EXPONENTIAL,
    free: ["gamma"],
    fixed: { beta: 0 },
    nests: ["constant", "proportional"],
  },
  ricker: {
    name: "ricker",
    title: "Ricker",
    equation: "αS·exp(−βS)",
    family: EXPONENTIAL,
    free: ["beta"],
    fixed: { gamma: 1 },
    nests: ["proportional"],
  },
  "beverton-holt": {
    name: "beverton-holt",
    title: "Beverton-Holt",
    equation: "αS / (1 + βS)",
    family: SATURATING,
    free: ["beta"],
    fixed: { gamma: 1 },
    nests: ["proportional"],
  },
  shepherd: {
    name: "shepherd",
    title: "Shepherd",
    equation: "αS / (1 + (βS)^γ)",
    family: SATURATING,
    free: ["beta", "gamma"],
    fixed: {},
    nests: ["proportional", "beverton-holt"],
  },
  "saila-lorda": {
    name: "saila-lorda",
    title: "Saila-Lorda",
    equation: "αS^γ·exp(−βS)",
    family: EXPONENTIAL,
    free: ["beta", "gamma"],
    fixed: {},
    nests: ["constant", "proportional", "cushing", "ricker"],
  },
};

/** A curve's parameters, with one effect on ln R for each covariate. */
export interface Coefficients extends Shape {
  lnAlpha: number;
  effects: number[];
}

/** The free parameters in the order of every table and matrix: ln α, β, γ, covariates. */
export function toVector(curve: Curve, coefficients: Coefficients): number[] {
  const shape = curve.free.map((parameter) => coefficients[parameter]);
  return [coefficients.lnAlpha, ...shape, ...coefficients.effects];
}

export function fromVector(curve: Curve, vector: readonly number[]): Coefficients {
  const shapeValue = (parameter: keyof Shape): number =>
    curve.fixed[parameter] ?? vector[1 + curve.free.indexOf(parameter)] ?? 0;
  return {
    lnAlpha: vector[0] ?? 0,
    beta: shapeValue("beta"),
    gamma: shapeValue("gamma"),
    effects: vector.slice(1 + curve.free.length),
  };
}

/** Iles (1994), Table 2: no recruits without spawners, and never negative or infinite ones. */
export function isAdmissible(curve: Curve, shape: Shape): boolean {
  return shape.gamma > 0 && curve.free.every((parameter) => shape[parameter] > 0);
}
