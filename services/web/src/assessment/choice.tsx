import type { Assessment } from "@yearclass/contracts";
import type { ReactNode } from "react";
import { setParams, useParam } from "../shell/location.ts";
import { setPreference, usePreference } from "../text/preferences.ts";
import { Select } from "../ui/fields.tsx";

export const titleOf = ({ id, name }: Assessment): string => name ?? id;

/** The one in the address, or else the one last chosen. */
export function useChosen(assessments: readonly Assessment[]): Assessment | undefined {
  const wanted = [useParam("assessment")[0], usePreference("assessment")];
  return wanted.flatMap((id) => assessments.find((one) => one.id === id) ?? [])[0];
}

interface Props {
  assessments: readonly Assessment[];
  chosen: Assessment;
}

export function AssessmentChoice({ assessments, chosen }: Props): ReactNode {
  if (assessments.length < 2) return null;
  return (
    <Select
      bare
      label="Assessment"
      value={chosen.id}
      options={assessments.map((one) => [one.id, titleOf(one)])}
      onChange={(assessment) => {
        setPreference("assessment", assessment);
        setParams({ assessment, search: undefined, waterbody: undefined });
      }}
    />
  );
}
