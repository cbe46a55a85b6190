import { useIsFetching } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { useLocation } from "wouter";
import { useLiveUpdates } from "../api/live.ts";
import { Banners } from "./banners.tsx";
import { CrashGuard } from "./crash-guard.tsx";
import { Sidebar } from "./sidebar.tsx";

interface Props {
  onSignOut(): void;
  children: ReactNode;
}

export function Frame({ onSignOut, children }: Props): ReactNode {
  useLiveUpdates();
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);

  // A new view starts at its top, for the eye and for the keyboard alike.
  const shown = useRef(path);
  useEffect(() => {
    if (shown.current === path) return;
    shown.current = path;
    if (!document.activeElement?.closest(".tabs")) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);

  return (
    <div className="frame">
      <a className="skip" href="#content">
        Skip to the content
      </a>
      <Sidebar onSignOut={onSignOut} />
      <Activity />
      <main id="content" ref={main} tabIndex={-1}>
        <Banners />
        <CrashGuard path={path}>{children}</CrashGuard>
      </main>
    </div>
  );
}

/** A line along the top, while what is on the screen is being replaced. */
function Activity(): ReactNode {
  const reading = useIsFetching({ predicate: ({ queryKey }) => queryKey[0] !== "/v1/status" });
  return <div className={reading > 0 ? "activity on" : "activity"} />;
}
