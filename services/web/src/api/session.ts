import type { AccessRole } from "@yearclass/contracts";
import { useRead } from "./hooks.ts";

const RANKS: Record<AccessRole, number> = { reader: 0, contributor: 1, analyst: 2, admin: 3 };

/** Whether the server will let this person do what needs a role. */
export function useMay(needed: AccessRole): boolean {
  const role = useRead("/v1/session", {}).data?.role;
  return role ? RANKS[role] >= RANKS[needed] : false;
}
