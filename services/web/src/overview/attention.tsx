import type { OutlookSummary } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { AlertFeed } from "../alerts/alert-feed.tsx";
import { address } from "../api/client.ts";
import { usePages } from "../api/hooks.ts";
import { count } from "../text/format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Card } from "../ui/page.tsx";
import { openAlerts } from "./headlines.tsx";

interface Props {
  assessment: string;
  summary: OutlookSummary;
  shown: number;
}

export function Attention({ assessment, summary, shown }: Props): ReactNode {
  const worst = usePages("/v1/alerts", { assessment, state: "open" }, shown);
  const all = address("/alerts", { assessment, state: "open" });
  return (
    <Card
      title="Needs attention"
      tools={worst.more && <Link href={all}>All {count(openAlerts(summary))} open alerts</Link>}
    >
      <Loaded query={worst}>
        {(alerts) =>
          alerts.length > 0 ? (
            <AlertFeed alerts={alerts} />
          ) : (
            <Empty title="No open alerts">The rules are checked again after every import.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
