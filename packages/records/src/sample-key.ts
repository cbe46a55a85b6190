import { type Column, type Fields, KINDS, type KindName } from "@yearclass/domain";

/** With no duration to go by, a sample is taken to last this long. */
const USUAL_MINUTES = 10;
/** A net's nominal night is no guide to how soon it can be lifted again. */
const LONGEST_MINUTES = 60;

/** A record's identity within its kind and waterbody. `columns` are its `keyColumnsOf`. */
export function sampleKey(columns: readonly Column[], fields: Fields): string {
  const values: unknown[] = [];
  for (const { field, qualifies } of columns) {
    if (!qualifies) values.push(fields[field] ?? null);
    else if (fields[field] !== undefined) values.push({ [field]: fields[field] });
  }
  return JSON.stringify(values);
}

/** Whether two times lie within one sample, as when each fish was logged as it was measured. */
export function isOneVisit(
  kind: KindName,
  { time, ...fields }: Fields,
  otherTime: unknown,
): boolean {
  const hours = KINDS[kind].efforts?.find(({ per }) => per === "hour")?.amount(fields);
  const isNet = KINDS[kind].efforts?.[0]?.per === "net-night";
  const lasts = isNet
    ? LONGEST_MINUTES
    : Math.min(LONGEST_MINUTES, hours ? 60 * hours : USUAL_MINUTES);
  return Math.abs(minutesOf(time) - minutesOf(otherTime)) < lasts;
}

function minutesOf(time: unknown): number {
  const [hour, minute] = String(time).split(":");
  return 60 * Number(hour) + Number(minute);
}
