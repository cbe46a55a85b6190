const SECONDS_PER_DAY = 86_400;

/** A spreadsheet's day number as `2024-05-01`, `2024-05-01 10:30:00` or, under 1, `10:30:00`. */
export function serialToText(serial: number, from1904 = false): string | undefined {
  if (!(serial >= 0 && serial < 2_900_000)) return undefined;
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const moment = new Date(epoch + Math.round(serial * SECONDS_PER_DAY) * 1000).toISOString();
  const [date, time] = [moment.slice(0, 10), moment.slice(11, 19)];
  if (serial < 1) return time;
  return time === "00:00:00" ? date : `${date} ${time}`;
}

/** A span of days as hours, minutes and seconds, such as `24:30:00`. */
export function elapsedToText(days: number): string | undefined {
  if (!Number.isFinite(days)) return undefined;
  const seconds = Math.round(Math.abs(days) * SECONDS_PER_DAY);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** A database's moment, which has no time zone and is held as UTC. */
export function momentToText(moment: Date): string {
  const serial = (moment.getTime() - Date.UTC(1899, 11, 30)) / (SECONDS_PER_DAY * 1000);
  return serialToText(serial) ?? moment.toJSON() ?? "not a date";
}
