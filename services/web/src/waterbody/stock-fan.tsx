import type { Run } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { Loaded } from "../ui/loaded.tsx";
import { RecruitmentFan } from "./recruitment-fan.tsx";
import { useStock } from "./stock.ts";

/** A waterbody's recruitment and forecast, for a page that is about something else. */
export function StockFan({ run, waterbody }: { run: Run; waterbody: string }): ReactNode {
  return (
    <Loaded query={useStock(run.assessment, waterbody)}>
      {(stock) => stock.forecasts.length > 0 && <RecruitmentFan run={run} stock={stock} />}
    </Loaded>
  );
}
