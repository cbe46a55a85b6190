import type { ReactNode } from "react";
import { Loaded } from "../../ui/loaded.tsx";
import { Empty } from "../../ui/notice.tsx";
import { Card } from "../../ui/page.tsx";
import { WithWaterbody } from "../../waterbody/waterbody-choice.tsx";
import type { Scope } from "../assessment-scope.tsx";
import { useFit } from "../with-fit.tsx";
import { WhatIf } from "./what-if.tsx";

export function WhatIfTab({ assessment: { id, covariates }, run }: Scope): ReactNode {
  // Nobody can change a lake's area, so an attribute gets no slider.
  const fixed = covariates.flatMap((one) =>
    "attribute" in one ? [one.name, one.attribute, `log(${one.attribute})`] : [],
  );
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
          {(waterbody, choice) => (
            <WhatIf
              {...{ run, waterbody, choice }}
              spawnersRange={found.spawnersRange}
              effects={found.covariateEffects.filter(({ covariate }) => !fixed.includes(covariate))}
            />
          )}
        </WithWaterbody>
      )}
    </Loaded>
  );
}
