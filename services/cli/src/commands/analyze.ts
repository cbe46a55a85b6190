import { ANALYSES, type Analysis } from "@yearclass/recruitment";
import { Command, Option } from "commander";
import { type AnalysisFlags, readAnalysisInput } from "../analysis-input.ts";
import { printable } from "../format-table.ts";
import { flagFor, withTableOptions } from "../read-options.ts";
import { analysisReport } from "../reports/analysis-report.ts";

export const command = new Command("analyze")
  .description("Run one analysis of year-class strength on a file, with no server.")
  .usage("<method> <file> [options]")
  .commandsGroup("Methods:")
  .helpCommand(false)
  .showHelpAfterError(`The methods are ${ANALYSES.map(({ name }) => name).join(", ")}.`)
  .configureHelp({ subcommandTerm: (method) => method.name() });

for (const analysis of ANALYSES) command.addCommand(methodCommand(analysis));

function methodCommand(analysis: Analysis): Command {
  const method = new Command(analysis.name)
    .description(analysis.summary)
    .argument("<file>", `a table of ${analysis.columns}; or the route's request, as JSON`)
    .option(
      "--where <column=value>",
      "use only such rows, as in lake=Weiss (repeatable)",
      (condition: string, earlier: string[] = []) => [...earlier, condition],
    )
    .option("--json", "print the whole result as JSON");
  for (const [key, help] of Object.entries(analysis.options)) {
    method.addOption(new Option(`${flagFor(key)} <value>`, help).helpGroup("The analysis:"));
  }

  return withTableOptions(method).action(async (file: string, flags: AnalysisFlags) => {
    const { input, columns, notes } = await readAnalysisInput(analysis, file, flags);
    for (const note of notes) console.error(printable(note));

    const result = analysis.run(input);
    if (flags.json) console.log(JSON.stringify(result));
    if (!result.estimable) throw new Error(printable(result.reason));
    if (!flags.json) console.log(analysisReport(analysis.name, result, columns));
  });
}
