import type { ReactNode } from "react";
import { useMay } from "../api/session.ts";
import { Page, Tabs } from "../ui/page.tsx";

export function AlertsFrame({ children }: { children: ReactNode }): ReactNode {
  const mayManage = useMay("analyst");
  return (
    <Page
      title="Alerts"
      lead="What the rules have found, with the evidence, the most severe first."
    >
      {mayManage && (
        <Tabs
          tabs={[
            ["/alerts", "Alerts"],
            ["/alerts/subscriptions", "Subscriptions"],
          ]}
        />
      )}
      {children}
    </Page>
  );
}
