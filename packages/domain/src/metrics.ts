/** The single numbers of a survey. One with no `unit` is in that of the survey's catch rate. */
const DECLARED = {
  catchRate: { label: "Catch rate", description: "All fish, per effort." },
  catchRateStock: {
    label: "Catch rate, stock length and up",
    description: "Fish of stock length or more, per effort.",
  },
  catchRateQuality: {
    label: "Catch rate, quality length and up",
    description: "Fish of quality length or more, per effort.",
  },
  catchRatePreferred: {
    label: "Catch rate, preferred length and up",
    description: "Fish of preferred length or more, per effort.",
  },
  psdQ: {
    label: "Quality length and up (PSD)",
    unit: "% of stock fish",
    description: "The percentage of measured fish of stock length that reach quality length.",
  },
  psdP: {
    label: "Preferred length and up (PSD-P)",
    unit: "% of stock fish",
    description: "The percentage that reach preferred length.",
  },
  psdM: {
    label: "Memorable length and up (PSD-M)",
    unit: "% of stock fish",
    description: "The percentage that reach memorable length.",
  },
  relativeWeight: {
    label: "Relative weight",
    unit: "% of standard weight",
    description:
      "The mean of each fish's weight against the standard for its length, at which 100 is plump.",
  },
  lengthAtAge1: {
    label: "Length at age 1",
    unit: "mm",
    description: "The mean length at age 1, in mm.",
  },
  lengthAtAge2: {
    label: "Length at age 2",
    unit: "mm",
    description: "The mean length at age 2, in mm.",
  },
  lengthAtAge3: {
    label: "Length at age 3",
    unit: "mm",
    description: "The mean length at age 3, in mm.",
  },
  lInfinityMm: {
    label: "Length of old fish (L∞)",
    unit: "mm",
    description: "Where von Bertalanffy's curve levels off.",
  },
  k: { label: "Growth rate (K)", unit: "per year", description: "How fast that curve levels off." },
  mortality: {
    label: "Total mortality (Z)",
    unit: "per year",
    description: "The instantaneous rate, by Chapman and Robson's method.",
  },
};

export type MetricName = keyof typeof DECLARED;
export const METRIC_NAMES = Object.keys(DECLARED) as [MetricName, ...MetricName[]];
export const METRICS: Readonly<
  Record<MetricName, { label: string; unit?: string; description: string }>
> = DECLARED;
