import { cleanText, headerKey } from "@yearclass/domain";
import { quoted, type Row } from "@yearclass/tables";
import type { Plan } from "../layout/plan.ts";
import type { Findings } from "./findings.ts";

const MOST_WATCHED = 20_000;

/** Notes each waterbody's county in `counties`, and warns where one name is found in two. */
export function countyWatcher(
  plan: Plan,
  findings: Findings,
  counties: Map<string, string>,
): (row: Row, waterbody: string) => void {
  const position = plan.ignored.find((at) =>
    /^county(?:name|code)?$/.test(headerKey(plan.table.headers[at] ?? "")),
  );
  if (position === undefined) return () => {};
  const place = { positions: [position], column: { name: "" } };

  return (row, waterbody) => {
    const [cell = "", first] = [row.cells[position], counties.get(waterbody)];
    if (cell === first || cleanText(cell) === "") return;
    if (first === undefined) {
      // Copied, since a slice would keep its piece of the file in memory.
      if (counties.size < MOST_WATCHED)
        counties.set(waterbody, Buffer.from(cleanText(cell)).toString());
    } else if (headerKey(cell) !== headerKey(first)) {
      findings.warn("shared-name", "", () =>
        findings.locate(row, place, inAnotherCounty(waterbody, first)),
      );
    }
  };
}

export function inAnotherCounty(waterbody: string, county: string): string {
  return `${quoted(waterbody)} is also in the county ${quoted(county)}. If they are two waterbodies, give each its own name or code, or join the county to the waterbody in a profile.`;
}
