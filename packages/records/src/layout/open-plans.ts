import { type GearName, isGear, KINDS } from "@yearclass/domain";
import { sum } from "@yearclass/stats";
import { firstRows, type Row, type Table } from "@yearclass/tables";
import { type FileLayout, layoutFor, mergeMappings } from "../profiles/profile.ts";
import { recognizedLayout } from "../profiles/recognized.ts";
import { answersFor } from "../questions/answers.ts";
import type { Answers } from "../questions/question.ts";
import type { Fault, ReadRequest } from "../reading.ts";
import { sumFates } from "./fates.ts";
import { effortSheetOf, openFile, reshape } from "./open-records.ts";
import { layoutFault, type Plan, planReading } from "./plan.ts";
import { joinRelatedTables } from "./related-tables.ts";
import { speciesOfTotals } from "./survey-totals.ts";
import { waterbodyCode } from "./waterbody-code.ts";

const SAMPLE_ROWS = 1000;

export interface OpenPlan {
  plan: Plan;
  /** The rows that this plan is to read. */
  batches(): AsyncGenerator<Row[]>;
}

/**
 * How to read a file: as the kind that was asked for, and then as each other gear that its rows
 * name. Those are known only once the first plan's batches have been read.
 */
export async function* openPlans(request: ReadRequest): AsyncGenerator<OpenPlan> {
  const first = await openPlan(request, request.kind);
  const { gearOf, passes } = first;
  const others = new Set<GearName>();
  const kindOf = ({ cells, problem }: Row) => {
    const kind = (!problem && gearOf?.(cells)) || request.kind;
    // The profile's filters may be there to choose one gear.
    if (kind === request.kind || !isGear(kind) || !passes(cells)) return request.kind;
    others.add(kind);
    return kind;
  };
  const withBatches = (plan: Plan): OpenPlan => ({
    plan,
    async *batches() {
      for await (const rows of plan.table.batches()) {
        await plan.notation.prepare(rows);
        yield gearOf ? rows.filter((row) => kindOf(row) === plan.kindName) : rows;
      }
    },
  });

  yield withBatches(first);
  for (const kind of others) {
    const layoutOf = request.profile?.kinds?.[kind] ? kind : request.kind;
    yield withBatches(await openPlan({ ...request, kind }, layoutOf));
  }
}

async function openPlan(request: ReadRequest, layoutOf: ReadRequest["kind"]): Promise<Plan> {
  const given = layoutFor(layoutOf, request.profile);
  const file = await openFile(request, given);
  const answers = answersFor(request, file);
  const planOf = async (table: Table, layout: FileLayout) =>
    planReading(request, layout, table, await firstRows(table, SAMPLE_ROWS), answers);

  try {
    const layout = await withRecognized(given, request, file, answers);
    const shape = async (table: Table) => {
      const shaped = await reshape(table, request, layout);
      if (request.kind !== "creel-interviews") return shaped;
      return sumFates(shaped, await firstRows(shaped, SAMPLE_ROWS), KINDS[request.kind], layout);
    };
    let plan = await planOf(await shape(file), layout);

    const mayJoin = !request.effortPath && !effortSheetOf(request, layout);
    if (plan.faults.length > 0 && mayJoin && (file.layout.sheets?.length ?? 0) > 1) {
      const joined = await joinRelatedTables(file, request, layout, async (table) => {
        const trial = await shape({ ...table, notes: new Set() }).catch((error) =>
          layoutFault(error, table),
        );
        return "batches" in trial ? lacks(await planOf(trial, layout)) : Number.POSITIVE_INFINITY;
      });
      if (joined) plan = await planOf(await shape(joined), layout);
    }
    if (plan.faults.length > 0) return plan;

    // These need a look at the whole file.
    const isMapped = layout.columns?.waterbody !== undefined;
    const code = isMapped ? undefined : await waterbodyCode(plan, request);
    const more = mergeMappings(code ?? {}, (await speciesOfTotals(plan)) ?? {});
    if (Object.keys({ ...more.columns, ...more.constants }).length === 0) return plan;
    return await planOf(plan.table, { ...layout, ...mergeMappings(layout, more) });
  } catch (error) {
    const fault = layoutFault(error, file);
    return { ...(await planOf(file, given)), faults: [fault] };
  }
}

/** A fault that a question settles is a smaller one than a column that is nowhere. */
function lacks({ faults }: Plan): number {
  const isOfUnit = ({ questions }: Fault) => questions?.[0]?.id.startsWith("unit:");
  return sum(faults.map((fault) => (isOfUnit(fault) ? 0.5 : 1)));
}

/** A file in a published format needs no profile, though one may still say how to read its text. */
async function withRecognized(
  given: FileLayout,
  request: ReadRequest,
  file: Table,
  answers: Answers,
): Promise<FileLayout> {
  if (Object.keys(request.profile ?? {}).some((key) => key !== "read")) return given;
  const layout = recognizedLayout(request.kind, file, await firstRows(file, SAMPLE_ROWS), answers);
  return layout ? { ...layout, read: { ...layout.read, ...given.read } } : given;
}
