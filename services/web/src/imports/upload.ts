import { keepPreviousData, skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { ApiError } from "@yearclass/client";
import type { ImportQuery, ImportResult } from "@yearclass/contracts";
import type { KindName } from "@yearclass/domain";
import type { AnswerValues, Profile } from "@yearclass/records";
import { useId } from "react";
import { api } from "../api/client.ts";
import { useSettled } from "../api/hooks.ts";

export interface Upload {
  file: File;
  /** A second file, which lists the samples and their effort. */
  effort?: File;
  kind: KindName | undefined;
  profile: Profile;
  answers: AnswerValues;
  skipInvalid: boolean;
  resend?: Pick<ImportQuery, "merge" | "removeMissing">;
}

/** How a file would be read. One that is refused has only some of it. */
export type Trial = Partial<ImportResult> & { refusal?: string };

export function sendUpload(
  { file, effort, profile, answers, skipInvalid, resend }: Upload,
  options: { kind: KindName; dryRun?: true },
  signal?: AbortSignal,
): Promise<ImportResult> {
  const form = new FormData();
  if (Object.keys(profile).length > 0) form.set("profile", JSON.stringify(profile));
  if (Object.keys(answers).length > 0) form.set("answers", JSON.stringify(answers));
  form.set("file", file);
  if (effort) form.set("effort", effort);
  return api.send("POST /v1/imports/{kind}", { ...options, ...resend, skipInvalid }, form, signal);
}

/** A dry run of the upload, made again whenever a setting changes. */
export function useTrial(upload: Upload): UseQueryResult<Trial> & { current: boolean } {
  const settled = useSettled(upload);
  const { kind, profile, answers, skipInvalid, resend, effort } = settled;

  async function tryOut(kind: KindName, signal: AbortSignal): Promise<Trial> {
    try {
      return await sendUpload(settled, { kind, dryRun: true }, signal);
    } catch (error) {
      if (!(error instanceof ApiError) || error.problem.status !== 422) throw error;
      const { problem, message } = error;
      return { ...("errorCount" in problem && (problem as Trial)), refusal: message };
    }
  }

  const trial = useQuery({
    queryKey: [
      "dry run",
      useId(),
      kind,
      profile,
      answers,
      skipInvalid,
      resend,
      effort?.name,
      effort?.lastModified,
    ],
    queryFn: kind ? ({ signal }) => tryOut(kind, signal) : skipToken,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  return { ...trial, current: settled === upload && !trial.isFetching };
}
