import type { ReactNode } from "react";
import { Link } from "wouter";
import { send } from "../api/client.ts";
import { useChange, useRead } from "../api/hooks.ts";

export function Account(): ReactNode {
  const session = useRead("/v1/session", {}).data;
  // A fresh page holds nothing of what the last person read.
  const signOut = useChange(
    () => send("DELETE /v1/session", {}),
    () => location.assign("/"),
  );
  if (!session || session.open) return null;

  return (
    <p className="account">
      {session.actor !== "public" ? (
        <>
          <span>
            {session.actor} · {session.role}
          </span>
          <button type="button" className="link" onClick={() => signOut.mutate()}>
            Sign out
          </button>
        </>
      ) : (
        <Link href="/sign-in">Sign in</Link>
      )}
    </p>
  );
}
