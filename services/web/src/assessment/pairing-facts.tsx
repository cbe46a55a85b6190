import type { Pairing } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { count } from "../text/format.ts";
import { Notes } from "../ui/notice.tsx";
import { Facts } from "../ui/stats.tsx";

/** How the indices line up into year classes, and why some are not pairs. */
export function PairingFacts({ pairing }: { pairing: Pairing }): ReactNode {
  const { waterbodies, observed, pairs, unpaired, leftOut, notes } = pairing;
  const facts: [string, number][] = [
    ["Waterbodies", waterbodies],
    ["Year classes with recruits surveyed", observed],
    ["Pairs of spawners and recruits", pairs],
    ...unpaired.map(({ reason, yearClasses }): [string, number] => [reason, yearClasses]),
    ...(leftOut.length > 0 ? [["Left out on purpose", leftOut.length] as [string, number]] : []),
  ];
  return (
    <>
      <Facts facts={facts.map(([name, value]) => [name, count(value)])} />
      <Notes tone="warning" notes={notes} />
    </>
  );
}
