import type { ReactNode } from "react";
import { Loaded } from "../../ui/loaded.tsx";
import { Empty } from "../../ui/notice.tsx";
import { Card } from "../../ui/page.tsx";
import { WithWaterbody } from "../../waterbody/waterbody-choice.tsx";
import type { Scope } from "../assessment-scope.tsx";
import { useFit } from "../with-fit.tsx";
import { WhatIf } from "./what-if.tsx";

export function WhatIfTab({ assessment: { id }, run }: Scope): ReactNode {
  const fit = useFit(id);
  if (run.missing) {
    return (
      <Card title="What if">
        <Empty title="There is no forecast to vary">{run.missing}</Empty>
      </Card>
    );
  }
  return (
    <Loaded query={fit}>
      {(found) => (
        <WithWaterbody run={run}>
          {(waterbody, choice) => <WhatIf {...{ run, waterbody, choice }} fit={found} />}
        </WithWaterbody>
      )}
    </Loaded>
  );
}
