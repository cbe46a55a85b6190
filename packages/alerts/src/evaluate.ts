import { groupBy } from "@yearclass/stats";
import type { Evidence } from "./evidence.ts";
import { type AlertStatus, advance, type Transition } from "./lifecycle.ts";
import type { Finding } from "./rule.ts";
import { type AlertSettings, judge, RuleName } from "./rules.ts";

/** Within an assessment, an alert is known by these, whatever its text and year class. */
export interface AlertIdentity {
  rule: RuleName;
  waterbody: string | null;
}

const withdrawn = (message: string): Finding => ({ severity: null, yearClass: null, message });

/** Judges a run by every rule, and says what becomes of each alert that is new or changed. */
export function evaluateAlerts(
  evidence: Evidence,
  settings: AlertSettings,
  alerts: readonly (AlertIdentity & AlertStatus)[],
  now: Date,
): (AlertIdentity & Transition)[] {
  const members = new Set<string | null>([null, ...evidence.waterbodies.map(({ id }) => id)]);
  const byRule = groupBy(alerts, ({ rule }) => rule);

  return RuleName.options.flatMap((rule) => {
    const { enabled, since = -Infinity } = settings[rule];
    const known = new Map(byRule.get(rule)?.map((alert) => [alert.waterbody, alert]));
    const verdicts = new Map(
      (enabled ? judge(rule, evidence, settings) : [])
        .filter(({ severity, yearClass }) => severity === null || (yearClass ?? since) >= since)
        .map((one) => [one.waterbody, one]),
    );
    const findingFor = (waterbody: string | null): Finding | undefined => {
      if (!enabled) return withdrawn("The rule has been switched off.");
      if (!members.has(waterbody)) return withdrawn(`${waterbody} has left the assessment.`);
      return verdicts.get(waterbody);
    };

    return [...new Set([...verdicts.keys(), ...known.keys()])].flatMap((waterbody) => {
      const transition = advance(known.get(waterbody), findingFor(waterbody), now);
      return transition ? { rule, waterbody, ...transition } : [];
    });
  });
}
