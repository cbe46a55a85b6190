import {
  headerKey,
  type KindName,
  type NamedWaterbody,
  seasonOf,
  type WaterbodyKey,
  waterbodyFinder,
  waterbodyKey,
} from "@yearclass/domain";
import {
  checkCatchRates,
  checkReportedIndices,
  type ImportWarning,
  inAnotherCounty,
  nearMatches,
  placeOf,
  type Reading,
  type Sample,
} from "@yearclass/records";
import { groupBy } from "@yearclass/stats";
import {
  type Queries,
  readCounties,
  readIndexValues,
  readSeriesValues,
  readWaterbodyNames,
} from "@yearclass/store";
import { quoted } from "@yearclass/tables";

const MOST_NAMED = 20;
/** Bounds the size of the query. Further series are compared within the file only. */
const MOST_SERIES_COMPARED = 500;

/** Adds to a reading the warnings and doubts that need what is already stored. */
export async function checkAgainstStore(
  db: Queries,
  kind: KindName,
  reading: Reading,
): Promise<void> {
  const { samples, catchRates, counties } = reading;
  const keys = [...new Set(catchRates.map(({ waterbody }) => waterbodyKey(waterbody)))];
  const history = await readIndexValues(db, keys, [
    ...new Set(catchRates.map(({ index }) => index)),
  ]);
  const rates = checkCatchRates(catchRates, history);
  const indices = kind === "indices" ? await doubtfulIndices(db, samples) : [];
  const stored = await readWaterbodyNames(db);
  reading.warnings.push(
    ...newWaterbodies(kind, samples, stored),
    ...(kind === "waterbodies" ? namesInUse(samples, stored) : []),
    ...(await otherCounties(db, counties)),
    ...rates.map(({ warning }) => warning),
    ...indices,
  );
  if (rates.length + indices.length === 0) return;

  const doubt = (warning: ImportWarning, doubted: Sample[]): void => {
    const [first] = doubted;
    if (!first) return;
    Object.assign(warning, { row: first.firstRow, ...placeOf(first) });
    const numbers = new Set(doubted.map(({ number }) => number));
    reading.doubts.push({
      ...warning,
      kind: first.kind,
      year: first.year,
      samples: numbers,
      count: 1,
    });
  };
  const byWaterbody = groupBy(samples, ({ waterbody }) => waterbody);
  for (const { warning, rate } of rates) {
    const isOfSurvey = ({ kind, year, fields }: Sample) =>
      year === rate.year &&
      rate.index.startsWith(`${kind.replace("-", "_")}_${seasonOf(String(fields.date))}`);
    doubt(warning, (byWaterbody.get(rate.waterbody) ?? []).filter(isOfSurvey));
  }
  for (const warning of indices)
    doubt(
      warning,
      samples.filter(({ firstRow }) => firstRow === warning.row),
    );
}

/** A survey that came before the list of waterbodies was stored under the lake's name. */
function namesInUse(
  samples: readonly Sample[],
  stored: readonly NamedWaterbody[],
): ImportWarning[] {
  const unnamed = new Set(
    stored.flatMap(({ waterbody, name }) => (name ? [] : waterbodyKey(waterbody))),
  );
  for (const { waterbody } of samples) unnamed.delete(waterbodyKey(waterbody));
  return samples
    .filter(({ fields: { name } }) => typeof name === "string" && unnamed.has(waterbodyKey(name)))
    .slice(0, MOST_NAMED)
    .map(({ waterbody, firstRow, fields }) => ({
      code: "name-in-use",
      row: firstRow,
      waterbody,
      message: `Records are already stored under the name ${quoted(String(fields.name))}. If they are of ${quoted(waterbody)}, merge the two.`,
    }));
}

async function otherCounties(db: Queries, counties: Reading["counties"]): Promise<ImportWarning[]> {
  if (counties.size === 0) return [];
  const known = await readCounties(db, [...counties.keys()].map(waterbodyKey));
  const bare = (county: string) => headerKey(county).replace(/(?:county|co)$/, "");
  return [...counties]
    .flatMap(([waterbody, county]) => {
      const other = known.get(waterbodyKey(waterbody));
      if (other === undefined || bare(other) === bare(county)) return [];
      return {
        code: "shared-name",
        waterbody,
        value: county,
        message: inAnotherCounty(waterbody, other),
      };
    })
    .slice(0, MOST_NAMED);
}

async function doubtfulIndices(db: Queries, samples: readonly Sample[]): Promise<ImportWarning[]> {
  const reported = samples.map(({ waterbody, year, fields, firstRow }) => ({
    waterbody,
    year: year ?? 0,
    species: String(fields.species ?? ""),
    index: String(fields.index),
    value: Number(fields.value),
    unit: fields.unit ? String(fields.unit) : null,
    row: firstRow,
  }));
  const series = new Map(
    reported.map(({ species, index }) => [`${species}\n${index}`, { species, index }]),
  );
  return checkReportedIndices(
    reported,
    await readSeriesValues(db, [...series.values()].slice(0, MOST_SERIES_COMPARED)),
  );
}

function newWaterbodies(
  kind: KindName,
  samples: readonly Sample[],
  stored: readonly NamedWaterbody[],
): ImportWarning[] {
  const known = new Set(stored.map(({ waterbody }) => waterbodyKey(waterbody)));
  const unseen = new Map<WaterbodyKey, Sample>();
  for (const sample of samples) {
    const key = waterbodyKey(sample.waterbody);
    if (!known.has(key) && !unseen.has(key)) unseen.set(key, sample);
  }

  if (unseen.size === 0) return [];

  // In a waterbodies file a name is no slip for another lake's, since lakes often share one.
  const names = stored.flatMap(({ waterbody, name }) =>
    name && kind !== "waterbodies" ? [waterbody, name] : waterbody,
  );
  const find = kind === "waterbodies" ? () => [] : waterbodyFinder(stored);
  const found = [...unseen.values()].map((sample) => ({
    sample,
    near: [...find(sample.waterbody), ...nearMatches(sample.waterbody, names)],
  }));
  const typos = found.filter(({ near }) => near.length > 0).slice(0, MOST_NAMED);
  const warnings: ImportWarning[] = typos.map(({ sample, near }) => ({
    code: "new-waterbody",
    row: sample.firstRow,
    value: sample.waterbody,
    waterbody: sample.waterbody,
    message: `${quoted(sample.waterbody)} is a new waterbody. If ${near.map(quoted).join(" or ")} was meant, correct the file or, once it is stored, merge the two.`,
  }));

  // A waterbodies file is meant to add them, so there only a likely slip deserves a word.
  const others = found.filter((one) => !typos.includes(one)).map(({ sample }) => sample);
  const [first] = others;
  if (kind === "waterbodies" || !first) return warnings;
  const listed = others.slice(0, MOST_NAMED).map(({ waterbody }) => quoted(waterbody));
  const warning =
    others.length === 1
      ? { row: first.firstRow, value: first.waterbody, message: `${listed} is a new waterbody.` }
      : {
          count: others.length,
          message: `${others.length} waterbodies are new: ${listed.join(", ")}${others.length > MOST_NAMED ? ", …" : "."}`,
        };
  return [...warnings, { code: "new-waterbody", ...warning }];
}
