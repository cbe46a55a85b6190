import type { ReactNode } from "react";
import { Link } from "wouter";
import { useRead } from "../api/hooks.ts";

export function Account({ onSignOut }: { onSignOut(): void }): ReactNode {
  const session = useRead("/v1/session", {}).data;
  if (!session || session.open) return null;

  return (
    <p className="account">
      {session.actor !== "public" ? (
        <>
          <span>
            {session.actor} · {session.role}
          </span>
          <button type="button" className="link" onClick={onSignOut}>
            Sign out
          </button>
        </>
      ) : (
        <Link href="/sign-in">Sign in</Link>
      )}
    </p>
  );
}
