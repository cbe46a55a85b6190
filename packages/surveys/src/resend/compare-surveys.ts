import { at, groupBy } from "@yearclass/stats";
import { dayNumber } from "../calendar.ts";
import { describeSurvey, groupSurveys, type SurveyMember } from "../catch/group-surveys.ts";
import {
  listed,
  type ResendWarning,
  type SentSample,
  type StandingSample,
  sampleName,
} from "./samples.ts";

/** One waterbody's samples of one gear: the file's, and the stored ones that it does not bring again. */
export interface GearSamples {
  sent: readonly SentSample[];
  /** For each sent sample that was stored before, the import of that version. */
  earlierImports: ReadonlyMap<SentSample, number>;
  /** Those sent samples that only add to a stored one. */
  extending: ReadonlySet<SentSample>;
  others: readonly StandingSample[];
}

type Member = SurveyMember & { sent?: SentSample; stored?: StandingSample };

/** A slip of the day or the month moves a sample by no more than this. */
const LONGEST_SLIP_DAYS = 45;

/** Finds the stored samples that a survey lacks when it comes again, and designs that are kept apart. */
export function compareSurveys(samples: GearSamples): {
  missing: StandingSample[];
  warnings: ResendWarning[];
} {
  const { sent, others, earlierImports, extending } = samples;
  // A first import of an archive need not be grouped only to find nothing.
  if (others.length === 0 && sent.every(({ fields }) => fields.gear === undefined))
    return { missing: [], warnings: [] };
  const memberOf = ({
    fields: { date, survey, gear, targetSpecies },
  }: SentSample | StandingSample) => ({ date, survey, gear, targetSpecies }) as SurveyMember;
  const surveys = groupSurveys<Member>([
    ...sent.map((one) => ({ ...memberOf(one), sent: one })),
    ...others.map((one) => ({ ...memberOf(one), stored: one })),
  ]);

  const warnings: ResendWarning[] = [];
  const missing = surveys.flatMap(({ samples: members }) => {
    const again = members.find(
      ({ sent }) => sent && earlierImports.has(sent) && !extending.has(sent),
    )?.sent;
    const records = members.flatMap(({ stored }) => stored ?? []);
    if (!again || records.length === 0) return [];
    warnings.push({
      code: "missing-samples",
      sample: again,
      records,
      message: `The survey comes again without ${listed(records.map(sampleName))}.`,
    });
    return records;
  });

  const bySample = groupBy(
    others.filter((one) => !missing.includes(one)),
    ({ fields }) => fields.sample,
  );
  const imports = new Set(earlierImports.values());
  for (const sample of sent.filter((one) => !earlierImports.has(one) && one.rowCount > 0)) {
    const twin = bySample
      .get(sample.fields.sample)
      ?.find((old) => mayBeRedated(sample, old, imports));
    if (!twin) continue;
    // Only a file that brings the rest of the twin's import again is sure to mean the same sample.
    if (imports.has(twin.import)) missing.push(twin);
    const message = `Sample ${sampleName(sample)} has the same catch as the stored ${sampleName(twin)}.`;
    warnings.push({
      code: imports.has(twin.import) ? "missing-samples" : "repeated-sample",
      sample,
      records: [twin],
      message,
    });
  }

  for (const alike of groupBy(surveys, ({ year, season }) => `${year} ${season}`).values()) {
    const sample = alike
      .flatMap((survey) => survey.samples)
      .find(({ sent }) => sent && !earlierImports.has(sent))?.sent;
    if (!sample || alike.every(({ design }) => design === at(alike, 0).design)) continue;
    const message = `The season has surveys of different designs (${alike.map(describeSurvey).join("; ")}). They are not pooled: a catch rate uses one, and says which. For another, define an index with its design.`;
    warnings.push({ code: "several-designs", sample, message });
  }
  return { missing, warnings };
}

function mayBeRedated(
  sample: SentSample,
  old: StandingSample,
  imports: ReadonlySet<number>,
): boolean {
  const [now, then] = [String(sample.fields.date), String(old.fields.date)];
  const isNear =
    Math.abs(dayNumber(now) - dayNumber(then)) <= LONGEST_SLIP_DAYS ||
    now.slice(5) === then.slice(5);
  // One row, such as "2 walleye", is often the same by chance.
  const isTelling =
    imports.has(old.import) || (isNear && (sample.rowCount > 1 || sample.year === old.year));
  return now !== then && isTelling && sample.hashWith(old.fields) === old.hash;
}
