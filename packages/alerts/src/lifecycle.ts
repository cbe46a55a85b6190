import { z } from "zod";
import { type Finding, isAtLeast, type Severity } from "./rule.ts";

export const AlertState = z.enum(["open", "acknowledged", "resolved"]);
export type AlertState = z.infer<typeof AlertState>;

/** What the rules and the clock can do to an alert. Each is worth telling subscribers. */
export const RuleChange = z.enum([
  "opened",
  "reopened",
  "escalated",
  "renewed",
  "resolved",
  "unsilenced",
]);
export type RuleChange = z.infer<typeof RuleChange>;

export interface AlertStatus {
  state: AlertState;
  severity: Severity;
  yearClass: number | null;
  message: string;
  silencedUntil: Date | null;
}

export interface Transition {
  status: AlertStatus;
  /** Null when only the figures moved. */
  change: RuleChange | null;
  notify: boolean;
}

/** What becomes of an alert, given its rule's finding and the time. Undefined if nothing does. */
export function advance(
  alert: AlertStatus | undefined,
  finding: Finding | undefined,
  now: Date,
): Transition | undefined {
  const silenced = alert?.silencedUntil && alert.silencedUntil > now ? alert.silencedUntil : null;
  const become = (status: AlertStatus, change: RuleChange | null): Transition => ({
    status: { ...status, silencedUntil: silenced },
    change,
    notify: change !== null && !silenced && status.state !== "acknowledged",
  });
  const active = alert?.state === "resolved" ? undefined : alert;
  const silenceEnded = active?.silencedUntil && !silenced ? "unsilenced" : null;

  if (!finding) return active && silenceEnded ? become(active, silenceEnded) : undefined;

  const { severity, yearClass, message } = finding;
  if (severity === null) {
    return active && become({ ...active, state: "resolved", message }, "resolved");
  }

  const open = { state: "open", severity, yearClass, message, silencedUntil: null } as const;
  if (!active) return become(open, alert ? "reopened" : "opened");
  if (!isAtLeast(active.severity, severity)) return become(open, "escalated");
  if ((yearClass ?? 0) > (active.yearClass ?? 0)) return become(open, "renewed");

  const moved = message !== active.message || severity !== active.severity;
  return moved || silenceEnded ? become({ ...open, state: active.state }, silenceEnded) : undefined;
}
