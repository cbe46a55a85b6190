import { type GearName, isGear } from "@yearclass/domain";
import { firstRows, type Row } from "@yearclass/tables";
import { fittingProfiles } from "../profiles/built-in.ts";
import { layoutFor } from "../profiles/profile.ts";
import { usgsDaily } from "../profiles/usgs-daily.ts";
import type { ReadRequest } from "../reading.ts";
import { openFile, reshape } from "./open-records.ts";
import { layoutFault, type Plan, planReading } from "./plan.ts";

const SAMPLE_ROWS = 1000;

export interface OpenPlan {
  plan: Plan;
  /** The file's first rows. */
  sample: Row[];
  /** The rows that this plan is to read. */
  batches(): AsyncGenerator<Row[]>;
}

/**
 * How to read a file: as the kind that was asked for, and then as each other gear that its rows
 * name. Those are known only once the first plan's batches have been read.
 */
export async function* openPlans(request: ReadRequest): AsyncGenerator<OpenPlan> {
  const first = await openPlan(request, request.kind);
  const { gearOf, passes } = first.plan;
  const others = new Set<GearName>();
  const kindOf = ({ cells, problem }: Row) => {
    const kind = (!problem && gearOf?.(cells)) || request.kind;
    // The profile's filters may be there to choose one gear.
    if (kind === request.kind || !isGear(kind) || !passes(cells)) return request.kind;
    others.add(kind);
    return kind;
  };
  const withBatches = ({ plan, sample }: typeof first): OpenPlan => ({
    plan,
    sample,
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

async function openPlan(
  request: ReadRequest,
  layoutOf: ReadRequest["kind"],
): Promise<{ plan: Plan; sample: Row[] }> {
  const given = layoutFor(layoutOf, request.profile);
  const file = await openFile(request, given);
  // USGS files name their own layout, so they need no profile.
  const isUsgs =
    !request.profile && fittingProfiles(request.kind, file.headers).includes("usgs-daily");
  const layout = isUsgs ? layoutFor(request.kind, usgsDaily) : given;
  const shaped = await reshape(file, request, layout).catch((error) => layoutFault(error, file));
  const table = "batches" in shaped ? shaped : file;
  const sample = await firstRows(table, SAMPLE_ROWS);
  const plan = planReading(request, layout, table, sample);
  if (!("batches" in shaped)) plan.faults = [shaped];
  return { plan, sample };
}
