import type { Digest } from "@yearclass/contracts";
import { groupBy } from "@yearclass/stats";

const MOST_LISTED = 200;

const HEADINGS: Record<Digest["alerts"][number]["change"], string> = {
  opened: "New",
  reopened: "Open again",
  escalated: "More severe",
  renewed: "Still so in a newer year class",
  unsilenced: "Still open after a silence",
  resolved: "Resolved",
};
const WORST_FIRST = ["critical", "warning", "info"];

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

/** A digest as a letter. It is plain text, so no name in it can become markup. */
export function letterOf(
  { name, run, alerts }: Digest,
  publicUrl: string | undefined,
): { subject: string; text: string } {
  if (run === null) {
    return { subject: "Yearclass: a test", text: "This subscription's alerts will arrive here.\n" };
  }

  const resolved = alerts.filter(({ change }) => change === "resolved").length;
  const counts = [
    ...(alerts.length > resolved ? [`${alerts.length - resolved} open`] : []),
    ...(resolved > 0 ? [`${resolved} resolved`] : []),
  ];
  const rank = ({ change, severity }: Digest["alerts"][number]): number =>
    Object.keys(HEADINGS).indexOf(change) * WORST_FIRST.length + WORST_FIRST.indexOf(severity);
  const listed = alerts.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_LISTED);

  const paragraphs = [
    `${oneLine(name)}, run ${run}`,
    ...[...groupBy(listed, ({ change }) => change)].map(([change, alike]) =>
      [
        `${HEADINGS[change]}:`,
        ...alike.map(
          ({ severity, rule, message }) => `- [${severity}, ${rule}] ${oneLine(message)}`,
        ),
      ].join("\n"),
    ),
    ...(alerts.length > listed.length ? [`And ${alerts.length - listed.length} more.`] : []),
    ...(publicUrl ? [`All alerts: ${publicUrl.replace(/\/$/, "")}/alerts`] : []),
  ];
  return {
    subject: `Yearclass alerts for ${oneLine(name)}: ${counts.join(", ")}`,
    text: `${paragraphs.join("\n\n")}\n`,
  };
}
