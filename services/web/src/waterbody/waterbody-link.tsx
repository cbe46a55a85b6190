import type { ReactNode } from "react";
import { Link } from "wouter";
import { useRead } from "../api/hooks.ts";
import { viewOf } from "../shell/location.ts";

/** A waterbody's name, where only its id is at hand. */
export function useWaterbodyName(id: string): string {
  return useRead("/v1/waterbodies/{id}", { id }).data?.name ?? id;
}

export function WaterbodyLink({
  waterbody,
  assessment,
}: {
  waterbody: string;
  assessment: string;
}): ReactNode {
  return (
    <Link href={viewOf.waterbody(waterbody, { assessment })}>{useWaterbodyName(waterbody)}</Link>
  );
}
