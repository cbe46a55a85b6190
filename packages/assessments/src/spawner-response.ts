import { CURVES, fromVector, type StockRecruitAnalysis } from "@yearclass/recruitment";
import { at, cholesky, dot, range, seededRandom, sum } from "@yearclass/stats";

export interface SpawnerResponse {
  /** ln(recruits) in one draw of the curve's parameters, apart from a constant. */
  lnRecruits(draw: number, spawners: number): number;
  note: string;
  warnings: string[];
}

const BIASES = { measurementError: "error in the spawners", timeSeries: "time-series bias" };

const NO_RESPONSE: SpawnerResponse = {
  lnRecruits: () => 0,
  note: "Recruitment is drawn from the run's forecasts, whatever the spawners.",
  warnings: [
    "The run has no stock-recruit curve, so fishing cannot lower recruitment here, and risk is understated. Judge by the SPR.",
  ],
};

/** Keeps a drawn curve passing through the origin. */
const LEAST_GAMMA = 0.05;

/** How recruitment answers to spawners: a run's pooled curve, corrected, with its parameter error. */
export function spawnerResponse(
  fit: StockRecruitAnalysis,
  draws: number,
  seed: number,
): SpawnerResponse {
  const sound = fit.models.filter(
    (one) => one.covariates.length === 0 && one.rows === "all" && one.identified,
  );
  const model =
    sound.find(({ curve, admissible }) => curve === fit.examinedCurve && admissible) ??
    sound.find(({ curve }) => curve === "ricker");
  if (!model || model.curve === "constant" || !fit.spawnersRange) return NO_RESPONSE;

  const corrections = (["measurementError", "timeSeries"] as const).flatMap((name) => {
    const bias = fit.bias[name];
    if (!bias.estimable || bias.curve !== model.curve) return [];
    const shifts = bias.parameters.map(({ plain, corrected }) => (corrected ?? plain) - plain);
    return [{ name, shifts }];
  });
  const centre = model.estimates.map(
    ({ estimate }, j) => estimate + sum(corrections.map(({ shifts }) => at(shifts, j))),
  );

  const curve = CURVES[model.curve];
  const factor = cholesky(model.covariance);
  const random = seededRandom(`${seed}:curve`);
  const shapes = range(0, draws).map(() => {
    const deviates = centre.map(() => random.normal());
    const drawn = centre.map((value, j) => value + dot(at(factor, j), deviates));
    const { beta, gamma } = fromVector(curve, drawn);
    return { beta: Math.max(0, beta), gamma: Math.max(LEAST_GAMMA, gamma) };
  });

  const { max } = fit.spawnersRange;
  const corrected = corrections.map(({ name }) => BIASES[name]).join(" and ");
  const uncorrected = Object.values(BIASES).filter((bias) => !corrected.includes(bias));
  const isChosen = fit.choice.estimable && fit.choice.curve === model.curve;
  return {
    lnRecruits: (draw, spawners) =>
      curve.family.lnRecruits(Math.min(max, spawners), at(shapes, draw)),
    note: `Recruitment is drawn from the run's forecasts, and answers to spawners by the pooled ${curve.title} curve of ${model.pairs} pairs${corrected && `, corrected for ${corrected}`}.`,
    warnings: [
      !isChosen &&
        `The data do not establish the ${curve.title} curve, so the effect of fishing on recruitment is doubtful.`,
      uncorrected.length > 0 &&
        `The curve could not be corrected for ${uncorrected.join(" or ")}, so the stock may look more resilient than it is.`,
    ].filter((warning) => warning !== false),
  };
}
