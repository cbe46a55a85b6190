import { buildUrl } from "@yearclass/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { usePages } from "../api/hooks.ts";
import { words } from "../text/format.ts";
import { Notice } from "../ui/notice.tsx";

/** A doubt that moves a catch rate by less is left to the review page. */
const NOTABLE_FACTOR = 1.5;

/** Says so where a waterbody's numbers rest on records that are in doubt. */
export function ReviewNotice({ waterbody }: { waterbody: string }): ReactNode {
  const worst = usePages("/v1/review-items", { waterbody }, 1).data?.[0];
  if (!worst || worst.factor < NOTABLE_FACTOR) return null;
  return (
    <Notice tone="warning">
      <p>
        {words(worst.kind)} records of {worst.date} are in doubt, and may put a catch rate far out.{" "}
        <Link href={buildUrl("/review", { waterbody })}>Review them</Link>.
      </p>
    </Notice>
  );
}
