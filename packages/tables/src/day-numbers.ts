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
