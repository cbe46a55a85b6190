import type { Outlook, RegionHarvest } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useRead } from "../api/hooks.ts";
import { useStatus } from "../api/live.ts";
import { AssessmentScope, type Scope } from "../assessment/assessment-scope.tsx";
import { titleOf } from "../assessment/choice.tsx";
import { OutlookList } from "../overview/outlook-list.tsx";
import { viewOf } from "../shell/location.ts";
import { number, percent, span, waterbodies } from "../text/format.ts";
import { useUnitSystem } from "../text/preferences.ts";
import { measureOf } from "../text/units.ts";
import type { Column } from "../ui/grid.tsx";
import { Loaded, Waiting } from "../ui/loaded.tsx";
import { Empty, Notes } from "../ui/notice.tsx";
import { Card, Columns } from "../ui/page.tsx";
import { Stat, Stats } from "../ui/stats.tsx";
import { numeric } from "../ui/table.tsx";
import { Term } from "../ui/term.tsx";
import { AdultOutlook } from "./adult-outlook.tsx";
import { SavedPlans } from "./saved-plans.tsx";

type Advice = Extract<RegionHarvest, { estimable: true }>;

export default function HarvestPage(): ReactNode {
  return (
    <AssessmentScope
      title={() => "Harvest"}
      lead={(assessment) =>
        `${titleOf(assessment)}: how much can be taken, and at what risk. This is advice, not a quota.`
      }
    >
      {(scope) => <Harvest {...scope} />}
    </AssessmentScope>
  );
}

function Harvest({ assessment: { id } }: Scope): ReactNode {
  const advice = useRead("/v1/assessments/{id}/harvest", { id });
  const busy = useStatus().data?.idle === false;
  if (busy && !advice.data) return <Waiting>Working out the advice…</Waiting>;
  return (
    <Loaded query={advice}>
      {(found) =>
        found.estimable ? (
          <>
            <Region advice={found} />
            <ByWaterbody advice={found} />
          </>
        ) : (
          <Card title="Safe harvest">
            <Empty title="There is no advice for this assessment">
              {found.reason} <Link href="/imports">Import estimates of adults</Link>, or{" "}
              <Link href={viewOf.assessment(id, "edit")}>check which index counts them</Link>.
            </Empty>
          </Card>
        )
      }
    </Loaded>
  );
}

function Region({
  advice: { assessment, region, rate, risk, notes },
}: {
  advice: Advice;
}): ReactNode {
  const first = region.estimable ? region.years[0] : undefined;
  return (
    <>
      {region.estimable && first && (
        <Stats>
          <Stat label={`Adults in ${first.year}`} value={number(first.adults.median)} unit="fish">
            90% interval {span(first.adults.lower, first.adults.upper)}
          </Stat>
          <Stat
            label={<Term name="Safe harvest">Safe harvest, all together</Term>}
            value={number(first.safeHarvest)}
            unit="fish"
          >
            Across {waterbodies(region.waterbodies)}
          </Stat>
          <Stat label="Safe harvest, one by one" value={number(first.sumOfWaterbodies)} unit="fish">
            When each waterbody bears its own risk
          </Stat>
          <Stat label="The rule" value={percent(rate)} unit="of adults">
            Exceeded with a chance of 1 in {number(1 / risk)}
          </Stat>
        </Stats>
      )}
      <Notes notes={region.estimable ? notes : [region.reason, ...notes]} />
      <Columns wide>
        {region.estimable && (
          <AdultOutlook
            title="Adults and safe harvest across the region"
            years={region.years}
            unit="fish"
          />
        )}
        <SavedPlans assessment={assessment} />
      </Columns>
    </>
  );
}

function ByWaterbody({ advice: { assessment, year } }: { advice: Advice }): ReactNode {
  const system = useUnitSystem();
  // The unit can differ by row: a waterbody with no area has adults per hectare, and no count.
  const amount = (
    harvest: Outlook["harvest"],
    cell: (
      found: NonNullable<Outlook["harvest"]>,
      text: (value: number) => string,
      unit: string,
    ) => ReactNode,
  ): ReactNode => {
    const { text, unit } = measureOf(harvest?.unit, system);
    return harvest ? cell(harvest, text, unit) : "–";
  };

  const columns: Column<Outlook>[] = [
    {
      header: "Adults",
      unit: "90% interval",
      numeric: true,
      minor: true,
      cell: ({ harvest }) =>
        amount(harvest, ({ adults, adultsLower, adultsUpper }, text) => (
          <>
            {text(adults)}
            <small>
              {text(adultsLower)} to {text(adultsUpper)}
            </small>
          </>
        )),
    },
    {
      header: "Safe harvest",
      sort: "safeHarvest",
      numeric: true,
      cell: ({ harvest }) =>
        amount(harvest, ({ safeHarvest, basis }, text, unit) => (
          <>
            <b>{text(safeHarvest)}</b> <span className="unit">{unit}</span>
            {basis === "region" && <small>No estimate of its own</small>}
          </>
        )),
    },
    numeric("Latest creel harvest", ({ harvest }) => harvest?.creelHarvest, number, {
      unit: "fish",
      minor: true,
    }),
    numeric("SPR", ({ spr }) => spr, percent, { sort: "spr", term: "SPR", minor: true }),
    {
      header: "Scenarios",
      numeric: true,
      cell: ({ waterbody, name }) => (
        <Link
          href={viewOf.newPlan(assessment, waterbody)}
          aria-label={`Compare scenarios for ${name ?? waterbody}`}
        >
          Compare
        </Link>
      ),
    },
  ];
  return (
    <OutlookList
      title={`Safe harvest in ${year}`}
      assessment={assessment}
      firstSort="safeHarvest"
      columns={columns}
    />
  );
}
