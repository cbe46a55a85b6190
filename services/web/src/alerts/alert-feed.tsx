import type { Alert } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { viewOf } from "../shell/location.ts";
import { date } from "../text/format.ts";
import { RULES, SeverityBadge, StateBadges } from "./labels.tsx";

export function AlertFeed({ alerts }: { alerts: readonly Alert[] }): ReactNode {
  return (
    <ul className="feed">
      {alerts.map((alert) => (
        <li key={alert.id}>
          <p className="headline">
            <SeverityBadge alert={alert} />
            <Link href={viewOf.alert(alert.id)}>{RULES[alert.rule]}</Link>
            <StateBadges alert={alert} />
            <small>{date(alert.openedAt)}</small>
          </p>
          <p className="evidence">{alert.message}</p>
        </li>
      ))}
    </ul>
  );
}
