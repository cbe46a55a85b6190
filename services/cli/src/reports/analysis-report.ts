import {
  CatchCurve,
  EarlyIndex,
  EnvironmentalRegression,
  FixedSites,
  PooledCatchCurves,
  Power,
  RecruitmentVariability,
  Trend,
  YearClassStrength,
} from "@yearclass/recruitment";
import type { z } from "zod";
import { catchCurveReport, pooledReport, variabilityReport } from "./catch-curves.ts";
import { fixedSitesReport, strengthReport } from "./comparisons.ts";
import { earlyIndexReport, powerReport } from "./early-indices.ts";
import { blocks, bullets, paragraph, section } from "./layout.ts";
import { environmentReport, trendReport } from "./series.ts";

type Report = (result: object, columns: readonly string[]) => string;

const REPORTS: Record<string, Report> = {
  "year-class-strength": report("Year-class strength", YearClassStrength, strengthReport),
  trend: report("Trend", Trend, trendReport),
  "fixed-sites": report("Fixed sites", FixedSites, fixedSitesReport),
  "catch-curve": report("Catch curve", CatchCurve, catchCurveReport),
  "pooled-catch-curves": report("Pooled catch curves", PooledCatchCurves, pooledReport),
  "recruitment-variability": report(
    "Recruitment variability",
    RecruitmentVariability,
    variabilityReport,
  ),
  "environmental-regression": report(
    "Environmental regression",
    EnvironmentalRegression,
    environmentReport,
  ),
  "early-index": report("Early indices", EarlyIndex, earlyIndexReport),
  power: report("Survey power", Power, powerReport),
};

/** The finding first, then what was done to the data, then the evidence. */
export function analysisReport(method: string, result: object, columns: readonly string[]): string {
  return REPORTS[method]?.(result, columns) ?? JSON.stringify(result, null, 2);
}

function report<Result extends { conclusion: string; notes?: string[] }>(
  title: string,
  schema: z.ZodType<Result>,
  evidence: (result: Result) => string,
): Report {
  return (given, columns) => {
    const result = schema.parse(given);
    const source = columns.length > 0 && `Columns used: ${columns.join(", ")}.`;
    return blocks(
      section(title, paragraph(result.conclusion), bullets([source, ...(result.notes ?? [])])),
      evidence(result),
    );
  };
}
