import { buildUrl } from "@yearclass/client";
import type { Assessment, IndexSeries } from "@yearclass/contracts";
import { type ReactNode, useState } from "react";
import { queryClient } from "../api/cache.ts";
import type { AssessmentInput } from "../api/client.ts";
import { api } from "../api/client.ts";
import { useChange, useList, useRead } from "../api/hooks.ts";
import { navigate } from "../shell/location.ts";
import { slug, waterbodies, words } from "../text/format.ts";
import { setPreference, useMeasure } from "../text/preferences.ts";
import { Action } from "../ui/action.tsx";
import { Check, NumberField, type Option, Select, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Card, Columns } from "../ui/page.tsx";
import { CovariateFields } from "./covariate-fields.tsx";
import { IndexDefinitions } from "./index-definitions.tsx";
import { IndexFields, seriesOptions } from "./index-fields.tsx";
import { PairingPreview } from "./pairing-preview.tsx";

interface Props {
  /** What the form does not show of it is kept as it is. */
  saved?: Assessment;
  series: IndexSeries[];
}

/** An id from a name, which must not replace another assessment. */
function freeId(name: string, taken: Assessment[]): string {
  const base = slug(name).slice(0, 90) || "assessment";
  let id = base;
  for (let copy = 2; taken.some((one) => one.id === id); copy++) id = `${base}-${copy}`;
  return id;
}

/** The next page must not open on the list of assessments as it was before the change. */
function leaveFor(view: string): void {
  void queryClient.resetQueries({ queryKey: ["/v1/assessments"] });
  navigate(view);
}

export function AssessmentForm({ saved, series }: Props): ReactNode {
  // A species that was only ever stocked has no recruits to assess.
  const surveyed = series.filter(({ index }) => !index.startsWith("stocked_"));
  const species = [
    ...new Set(
      surveyed.toSorted((a, b) => b.values - a.values).flatMap((one) => one.species ?? []),
    ),
  ];
  const [draft, setDraft] = useState<AssessmentInput>(
    saved ?? { species: species[0] ?? "", recruits: { index: "" } },
  );
  const change = (changes: Partial<AssessmentInput>): void => setDraft({ ...draft, ...changes });
  const facets = useRead("/v1/waterbody-facets", {}).data;
  const taken = useList("/v1/assessments", {}).data ?? [];

  // An index with no species serves any, so those are offered too, after the species' own.
  const own = [draft.species.toLowerCase(), null].flatMap((name) =>
    series.filter((one) => one.species === name),
  );
  const { index } = draft.recruits;
  const recruits = useMeasure(own.find((one) => one.index === index)?.unit ?? index);
  const regions = (facets?.regions ?? []).map(
    (one): Option => [one.region, `${one.region} (${waterbodies(one.waterbodies)})`],
  );

  const save = useChange(
    () =>
      api.send(
        "PUT /v1/assessments/{id}",
        { id: saved?.id ?? freeId(draft.name ?? "", taken) },
        draft,
      ),
    ({ id }) => {
      setPreference("assessment", id);
      leaveFor(buildUrl("/", { assessment: id }));
    },
  );
  const remove = saved && (
    <Action
      needs="analyst"
      confirm="Delete this assessment, with its runs, alerts and plans? Survey records stay."
      run={() => api.send("DELETE /v1/assessments/{id}", { id: saved.id })}
      onDone={() => leaveFor("/assessments")}
    >
      Delete
    </Action>
  );

  return (
    <>
      <Columns wide>
        <Card title="Definition">
          <Form change={save} submit="Save and fit" needs="analyst" beside={remove}>
            <TextField
              label="Name"
              required={!saved}
              maxLength={200}
              value={draft.name ?? ""}
              onChange={(name) => change({ name: name || undefined })}
            />
            <div className="fields">
              {species.length > 0 ? (
                <Select
                  label="Species"
                  value={draft.species}
                  options={species.toSorted().map((one) => [one, words(one)])}
                  onChange={(species) => change({ species })}
                />
              ) : (
                <TextField
                  label="Species"
                  required
                  value={draft.species}
                  onChange={(species) => change({ species })}
                />
              )}
              <Select
                label="Region"
                value={draft.region ?? ""}
                options={[["", "All waterbodies"], ...regions]}
                onChange={(region) => change({ region: region || undefined })}
              />
            </div>
            <IndexFields
              required
              label="Recruits"
              options={[["", "Choose an index"], ...seriesOptions(own)]}
              value={draft.recruits}
              onChange={(recruits) => change({ recruits })}
            />
            <IndexFields
              label="Spawners"
              options={[["", "None: forecast without curves"], ...seriesOptions(own)]}
              value={draft.spawners ?? { index: "" }}
              onChange={(spawners) => change({ spawners: spawners.index ? spawners : undefined })}
            />
            <small>
              A year offset is the survey's year minus the year class: 0 for age-0 fish, 2 for age-2
              fish, and −1 for adults netted the fall before.
            </small>
            <CovariateFields
              series={own}
              attributes={facets?.attributes ?? []}
              value={draft.covariates ?? []}
              onChange={(covariates) => change({ covariates })}
            />
            <Check
              label="Include stocked year classes as recruitment"
              value={draft.includeStocked ?? false}
              onChange={(on) => change({ includeStocked: on || undefined })}
            />
            <NumberField
              label="Weak below"
              measure={recruits}
              hint="Left blank, it is the lower quartile of the region's history."
              min={0}
              value={draft.weakBelow}
              onChange={(weakBelow) => change({ weakBelow })}
            />
          </Form>
        </Card>
        <PairingPreview draft={draft} />
      </Columns>
      <IndexDefinitions species={species} />
    </>
  );
}
