import { posix } from "node:path";
import type { Bytes } from "./bytes.ts";
import { tooLarge } from "./errors.ts";
import { LIMITS, megabytes } from "./limits.ts";
import type { ZipArchive } from "./zip-archive.ts";

/** Folders, and what macOS, Windows and Excel leave in them. */
const LITTER = /\/$|(?:^|\/)(?:__MACOSX\/|\.|~\$|thumbs\.db$|desktop\.ini$)/i;
const TABLE_ENDINGS = /^(?:|\.(?:csv|tsv|txt|tab|dat|prn|rdb|json|jsonl|xls[xm]?|dbf|mdb|accdb))$/i;

/** The files of a zip archive that may be tables, by name, within the limits of one file. */
export function zippedFiles(zip: ZipArchive, zipBytes: number): { name: string; bytes: Bytes }[] {
  const files = zip.entries.filter(
    ({ path }) => !LITTER.test(path) && TABLE_ENDINGS.test(posix.extname(path)),
  );
  if (files.length > LIMITS.filesInZip) {
    const limit = LIMITS.filesInZip.toLocaleString("en-US");
    throw tooLarge(`The zip file holds more than ${limit} tables. Split it.`);
  }
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  if (total > LIMITS.unpackedBytes) {
    throw tooLarge(`The zip file unpacks to over ${megabytes(LIMITS.unpackedBytes)}. Split it.`);
  }
  if (total > Math.max(LIMITS.ratioFromBytes, zipBytes * LIMITS.gzipRatio)) {
    throw tooLarge(
      `The zip file unpacks to over ${LIMITS.gzipRatio} times its size. If it holds real tables, send them unpacked.`,
    );
  }
  return files
    .map(({ path }) => ({ name: path, bytes: () => zip.read(path, LIMITS.unpackedBytes) }))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}
