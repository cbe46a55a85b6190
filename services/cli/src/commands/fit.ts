import { writeFile } from "node:fs/promises";
import { NO_YEAR_CLASS, type RecruitmentData } from "@yearclass/domain";
import { poolRegions, readStockTable } from "@yearclass/records";
import {
  analyzeStockRecruit,
  CurveName,
  predictRecruits,
  StockRecruitSettings,
} from "@yearclass/recruitment";
import { Command, InvalidArgumentError, Option } from "commander";
import { printable } from "../format-table.ts";
import { flagFor, tableOptionsOf, withTableOptions } from "../read-options.ts";
import { fitPlot } from "../reports/fit-plot.ts";
import { fitReport } from "../reports/fit-report.ts";

interface Flags {
  covariates?: string[];
  stages?: string[];
  stock?: string;
  seed: number;
  predict?: string[];
  plot?: string;
  full?: boolean;
  json?: boolean;
}

export const command = withTableOptions(
  new Command("fit")
    .description("Fit, compare and check the stock-recruit curves on a table.")
    .argument(
      "<file>",
      "a table of spawners and recruits, with year_class and spawners_se if known",
    )
    .option("--covariates <names>", "columns to try, such as may_temp_cv,log(area_ha)", names)
    .option("--stages <names>", "columns of abundance before recruitment, youngest first", names)
    .option("--stock <name>", "fit this stock alone, instead of pooling all rows")
    .option("--predict <values>", "spawners and covariates, such as 1200,may_temp_cv=0.2", names)
    .option("--plot <file.svg>", "draw the pairs, the curve and its bands", svgPath)
    .option("--full", "report every model and every year class")
    .option("--json", "print the whole analysis as JSON")
    .optionsGroup("The analysis:")
    .option("--curves <names>", `some of ${CurveName.options.join(", ")}`, names)
    .addOption(
      new Option("--errors <model>", "the errors about a curve")
        .choices(["lognormal", "normal"])
        .default("lognormal"),
    )
    .addOption(
      new Option("--covariate-form <form>", "exp(cx) or x^c")
        .choices(["exponential", "power"])
        .default("exponential"),
    )
    .option("--max-covariates <count>", "the most in one model (default: 2)", number)
    .option("--bootstrap-replicates <count>", "0 for none (default: 200 to 1,000)", number)
    .option("--confidence <share>", "of intervals and bands (default: 0.95)", number)
    .option("--maturity-lag-years <years>", "for time-series bias (default: estimated)", number)
    .option("--seed <number>", "of the bootstrap and the simulations", number, 1),
).action(async (file: string, flags: Flags) => {
  const settings = settingsOf(flags);
  const given = flags.predict && predictionInputs(flags.predict, flags.covariates ?? []);
  const regions = await readStockTable(file, {
    ...tableOptionsOf(flags),
    covariates: flags.covariates,
    stages: flags.stages,
    mayLackYears: true,
    onNote: (note) => console.error(printable(note)),
  });
  const data = onlyStock(poolRegions(regions), flags.stock);
  const analysis = analyzeStockRecruit(data, settings, flags.seed);
  const prediction = given && predictRecruits(analysis, given);

  const points = analysis.points.map((point) =>
    point.yearClass === NO_YEAR_CLASS ? { ...point, yearClass: null } : point,
  );
  if (flags.json) console.log(JSON.stringify({ ...analysis, points, prediction }));
  if (analysis.problem) throw new Error(analysis.problem.reason);
  if (!flags.json) console.log(fitReport(analysis, { full: flags.full, prediction }));
  if (flags.plot) {
    await writeFile(flags.plot, fitPlot(analysis)).catch((error: Error) => {
      throw new Error(`The plot was not saved. Choose another path. ${error.message}`);
    });
  }
});

function names(text: string): string[] {
  return text.split(",").flatMap((name) => name.trim() || []);
}

function number(text: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number.");
}

/** The ending also keeps a slip of the shell from writing the plot over the data. */
function svgPath(path: string): string {
  if (/\.svg$/i.test(path)) return path;
  throw new InvalidArgumentError("The plot is SVG, so its name must end in .svg.");
}

function settingsOf(flags: Flags): StockRecruitSettings {
  const parsed = StockRecruitSettings.safeParse(flags);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(
    ({ path, message }) => `${flagFor(String(path[0]))}: ${message}`,
  );
  throw new Error(problems.join("\n"));
}

function predictionInputs(
  [spawners, ...rest]: readonly string[],
  known: readonly string[],
): { spawners: number; covariates: Record<string, number> } {
  const covariates = rest.map((item): [string, number] => {
    const [name = "", value = ""] = item.split("=").map((part) => part.trim());
    const covariate = [name, `log(${name})`, `ln(${name})`].find((one) => known.includes(one));
    const term = covariate === name ? Number(value) : Math.log(Number(value));
    if (covariate && value && Number.isFinite(term)) return [covariate, term];
    throw new Error(`--predict: "${item}" must be one of --covariates, written as name=value.`);
  });
  if (!(Number(spawners) > 0 && Number.isFinite(Number(spawners)))) {
    throw new Error("--predict: Start with the spawners, as a number above zero.");
  }
  return { spawners: Number(spawners), covariates: Object.fromEntries(covariates) };
}

function onlyStock(data: RecruitmentData, stock: string | undefined): RecruitmentData {
  if (stock === undefined) return data;
  const isAsked = (name: string): boolean => name.toLowerCase() === stock.trim().toLowerCase();
  const waterbodies = data.waterbodies.filter(({ id }) => isAsked(id));
  if (waterbodies.length === 0) {
    const some = data.waterbodies.slice(0, 5).map(({ id }) => id);
    throw new Error(printable(`No stock is called ${stock}. The first are ${some.join(", ")}.`));
  }
  return { ...data, waterbodies, rows: data.rows.filter((row) => isAsked(row.waterbody)) };
}
