import type {
  HarvestPlan,
  HarvestPlanPreview,
  RegionHarvest,
  SafeHarvest,
} from "@yearclass/contracts";
import { at, readable } from "@yearclass/stats";
import { formatTable } from "../format-table.ts";
import { blocks, bullets, decimals, paragraph, section } from "./layout.ts";

const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function adviceReport(
  advice: RegionHarvest,
  items: readonly SafeHarvest[],
  withTotal: boolean,
): string {
  const title = `${advice.assessment}: safe harvest, from run ${advice.run}`;
  if (!advice.estimable) return section(title, paragraph(advice.reason));

  const { rate, risk, region, notes } = advice;
  const rows = items.map(({ waterbody, year, adults, safeHarvest, creelHarvest, unit, basis }) => [
    ...[waterbody, String(year), adults.median, adults.lower, adults.upper, safeHarvest],
    ...[creelHarvest?.value, creelHarvest && String(creelHarvest.year), unit],
    [
      basis === "region" && "no adult estimate",
      unit === "fish" && (creelHarvest?.value ?? 0) > safeHarvest && "creel is above it",
    ]
      .filter(Boolean)
      .join("; "),
  ]);
  const header = [
    "Waterbody",
    "Year",
    "Adults",
    "5%",
    "95%",
    "Safe harvest",
    "Creel",
    "In",
    "Unit",
  ];
  const total = region.estimable && region.waterbodies > 1 && at(region.years, 0);

  return section(
    title,
    formatTable([...header, "Note"], rows),
    paragraph(
      `Each safe harvest has a 1-in-${readable(1 / risk)} chance of being more than ${percent(rate)} of the adults.`,
      withTotal &&
        total &&
        `Taken together, they bear ${readable(total.safeHarvest)} fish at that risk, of about ${readable(total.adults.median)} adults. Their own safe harvests add up to ${readable(total.sumOfWaterbodies)}.`,
    ),
    bullets(notes),
  );
}

export function planReport(plan: HarvestPlanPreview & Partial<HarvestPlan>): string {
  const { id, name, assessment, waterbody, run, unit, scenarios, assumptions } = plan;
  const last = at(scenarios, 0).years.length - 1;
  const yearAt = (step: number): number => at(at(scenarios, 0).years, step).year;
  const rows = scenarios.map(({ name, rules, spr, meanHarvest, years, risk }) => {
    const { median, lower, upper } = at(years, last).adults;
    return [
      ...[name, percent(rules.exploitation), decimals(spr)],
      ...[meanHarvest.median, meanHarvest.lower, meanHarvest.upper],
      ...[median, lower, upper, percent(risk)],
    ];
  });
  const header = ["Scenario", "Exploitation", "SPR", "Harvest", "5%", "95%", "Adults", "5%", "95%"];

  return blocks(
    section(
      `${assessment}, ${waterbody}: ${name ?? "harvest rules compared"}, from run ${run}`,
      plan.outdated && "This plan is outdated: the assessment has a newer run.",
      formatTable([...header, "Risk"], rows),
      paragraph(
        `Harvest is a year's average from ${yearAt(0)} to ${yearAt(last)}, and adults are those of ${yearAt(last)}, in ${unit}.`,
        `Risk is the chance that adults fall under ${readable(plan.threshold)} in any year.`,
        `The target for the spawning potential ratio (SPR) is ${plan.targetSpr}.`,
        id !== undefined && `It is saved as plan ${id}.`,
      ),
    ),
    section("Warnings", bullets(plan.warnings)),
    section("Assumptions", bullets(assumptions.notes)),
  );
}
