import type { ReactNode } from "react";
import { Check, optionsOf, Select } from "../ui/fields.tsx";
import type { Trial, Upload } from "./upload.ts";

const MERGES = optionsOf({
  "": "Work it out from the species",
  add: "Keep what the file does not mention",
  replace: "Replace each record whole",
});

interface Props {
  trial: Trial | undefined;
  value: Upload["resend"];
  onChange(value: Upload["resend"]): void;
}

/** The choices for a file that brings stored records again. Each is shown only where it matters. */
export function ResendOptions({ trial, value = {}, onChange }: Props): ReactNode {
  const warns = (...codes: string[]) => trial?.warnings?.some(({ code }) => codes.includes(code));
  return (
    <>
      {(value.merge || warns("fish-removed", "rows-kept")) && (
        <div className="fields">
          <Select
            label="Records that are stored already"
            value={value.merge ?? ""}
            options={MERGES}
            onChange={(merge) => onChange({ ...value, merge: merge || undefined })}
          />
        </div>
      )}
      {warns("missing-samples") && (
        <Check
          label="Remove the stored samples that this file's surveys lack"
          value={value.removeMissing ?? false}
          onChange={(removeMissing) => onChange({ ...value, removeMissing })}
        />
      )}
    </>
  );
}
