import { PlacedSurveyMetrics, WholeNumber } from "@yearclass/contracts";
import { GEAR_NAMES, METRIC_NAMES } from "@yearclass/domain";
import { listRoute, type Route } from "@yearclass/http";
import { listSurveyMetrics, type MetricsAmongPeers, mapPage } from "@yearclass/store";
import { percentileAmong } from "@yearclass/surveys";
import { z } from "zod";

export const surveyMetricRoutes: Route[] = [
  listRoute({
    id: "listSurveyMetrics",
    path: "/v1/survey-metrics",
    tag: "Indices",
    summary: "Each survey's size structure, condition, growth and mortality, among like surveys",
    role: "reader",
    query: z
      .object({
        waterbody: z.string(),
        species: z.string(),
        year: WholeNumber,
        gear: z.enum(GEAR_NAMES),
      })
      .partial(),
    item: PlacedSurveyMetrics,
    page: async ({ db, query }, page) =>
      mapPage(await listSurveyMetrics(db, query, page), placer()),
  }),
];

/** Makes the function that gives a survey its percentiles. Each set of peers is sorted once. */
function placer(): (survey: MetricsAmongPeers) => PlacedSurveyMetrics {
  const sortedPeers = new Map<MetricsAmongPeers["peers"], number[][]>();
  return ({ waterbody, metrics, peers }) => {
    const sorted =
      sortedPeers.get(peers) ??
      METRIC_NAMES.map((name) => peers.flatMap((one) => one[name] ?? []).sort((a, b) => a - b));
    sortedPeers.set(peers, sorted);
    const placed = METRIC_NAMES.map((name, at) => {
      const [metric, among = []] = [metrics[name], sorted[at]];
      return [
        name,
        metric && {
          ...metric,
          percentile: percentileAmong(metric.value, among),
          surveys: among.length,
        },
      ];
    });
    return { waterbody, ...metrics, ...Object.fromEntries(placed) };
  };
}
