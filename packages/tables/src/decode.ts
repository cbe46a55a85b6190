import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import type { Bytes } from "./bytes.ts";
import { quoted, UnreadableFileError } from "./errors.ts";

/** Bytes 0x80 to 0x9F. Some Node 20 releases decode windows-1252 as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;

/** No Western word has so many accents in a row, but text in another code page soon does. */
const FOREIGN_RUNS = /[\x80-\xff]{4,}/g;

/** The encoding that a byte-order mark declares, or that UTF-16's zero bytes betray. */
export function detectEncoding(start: Buffer): string | undefined {
  const mark = start.subarray(0, 3).toString("hex");
  if (mark === "efbbbf") return "utf-8";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";

  const sample = start.subarray(0, 1000);
  const zeros = (parity: number) => sample.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even < odd / 10) return "utf-16le";
  if (even > sample.length / 4 && odd < even / 10) return "utf-16be";
  return undefined;
}

/** Text in pieces, without its byte-order mark. */
export async function* decode(
  bytes: Bytes,
  encoding: string,
  notes: Set<string>,
): AsyncGenerator<string> {
  const decoder = decoderOf(encoding);
  if (decoder.encoding === "utf-8" || decoder.encoding === "windows-1252") {
    return yield* decodeWestern(bytes, decoder.encoding === "utf-8" ? notes : undefined);
  }
  const decodePiece = (chunk?: Buffer) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new UnreadableFileError(
        `The file is not valid ${encoding}. Save it again as CSV UTF-8.`,
      );
    }
  };
  for await (const chunk of bytes()) yield decodePiece(chunk);
  yield decodePiece();
}

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new UnreadableFileError(
      `${quoted(encoding)} is not a known encoding. Use a name such as utf-8 or windows-1250.`,
    );
  }
}

/**
 * UTF-8 wherever it is valid and windows-1252 elsewhere, as a file edited on two systems needs.
 * `notes` is given when windows-1252 is only a guess.
 */
async function* decodeWestern(bytes: Bytes, notes?: Set<string>): AsyncGenerator<string> {
  const toText = (piece: Buffer) => {
    if (isUtf8(piece)) return piece.toString();
    const latin = piece.toString("latin1");
    if (notes && latin.match(FOREIGN_RUNS)?.some((run) => !isUtf8(Buffer.from(run, "latin1")))) {
      throw new UnreadableFileError(
        "The text is not UTF-8, UTF-16 or windows-1252. Save it as CSV UTF-8, or name its code page with the encoding option (--encoding).",
      );
    }
    notes?.add(
      "Text that is not UTF-8 was read as windows-1252. If accents look wrong, set the encoding option.",
    );
    return westernText(latin);
  };

  let rest: Buffer | undefined;
  for await (const chunk of bytes()) {
    let piece = rest?.length ? Buffer.concat([rest, chunk]) : chunk;
    if (!rest && piece.toString("hex", 0, 3) === "efbbbf") piece = piece.subarray(3);
    // Hold back a last character that the next chunk may complete.
    const tailStart = Math.max(0, piece.length - 3);
    const lead = piece.subarray(tailStart).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? piece.length : tailStart + lead;
    rest = piece.subarray(end);
    yield toText(piece.subarray(0, end));
  }
  if (rest?.length) yield toText(rest);
}

/** Bytes that were read as Latin-1, as UTF-8 where they are valid and as windows-1252 elsewhere. */
export function westernText(latin: string): string {
  return latin.replace(SEQUENCE_OR_BYTE, (found) => {
    if (found.length > 1) return Buffer.from(found, "latin1").toString();
    return WINDOWS_1252.charAt(found.charCodeAt(0) - 0x80);
  });
}
