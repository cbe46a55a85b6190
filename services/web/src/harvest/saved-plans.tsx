import type { ReactNode } from "react";
import { Link } from "wouter";
import { usePages } from "../api/hooks.ts";
import { viewOf } from "../shell/location.ts";
import { date } from "../text/format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty } from "../ui/notice.tsx";
import { Card } from "../ui/page.tsx";

export function SavedPlans({ assessment }: { assessment: string }): ReactNode {
  const plans = usePages("/v1/harvest-plans", { assessment }, 4);
  return (
    <Card title="Saved plans">
      <Loaded query={plans}>
        {(found) =>
          found.length === 0 ? (
            <Empty title="No plans yet">
              Choose Compare beside a waterbody, to set harvest rules side by side and see their
              risk.
            </Empty>
          ) : (
            <ul className="feed">
              {found.map(({ id, name, waterbody, scenarios, createdAt, outdated }) => (
                <li key={id}>
                  <p className="headline">
                    <Link href={viewOf.plan(id)}>{name ?? `Plan ${id}`}</Link>
                    {outdated && <Badge>Older data</Badge>}
                    <small>{date(createdAt)}</small>
                  </p>
                  <p className="evidence">
                    {waterbody}: {scenarios.join(", ")}
                  </p>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      {plans.more && (
        <button type="button" className="more" onClick={plans.more}>
          Show more
        </button>
      )}
    </Card>
  );
}
