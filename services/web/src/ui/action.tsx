import type { AccessRole } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { useChange } from "../api/hooks.ts";
import { useMay } from "../api/session.ts";
import { Failed } from "./loaded.tsx";

interface Props {
  needs: AccessRole;
  run(): Promise<unknown>;
  onDone?(): void;
  /** A question to ask first. */
  confirm?: string;
  children: ReactNode;
}

/** A button that changes something. Someone whose role cannot do it does not see it. */
export function Action({ needs, run, onDone, confirm, children }: Props): ReactNode {
  const change = useChange(run, onDone);
  if (!useMay(needs)) return null;
  return (
    <>
      <button
        type="button"
        aria-busy={change.isPending}
        onClick={() => {
          if (!change.isPending && (!confirm || window.confirm(confirm))) change.mutate();
        }}
      >
        {children}
      </button>
      <Failed error={change.error} />
    </>
  );
}
