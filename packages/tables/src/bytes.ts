import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { tooLarge, UnreadableFileError } from "./errors.ts";
import { LIMITS, megabytes } from "./limits.ts";

const CHUNK_BYTES = 64 * 1024;
const GZIP = "1f8b";

/** Reads a file's content afresh at each call. */
export type Bytes = () => AsyncIterable<Buffer>;

const OPEN_FAILURES = new Map([
  ["ENOENT", "there is no such file"],
  ["EACCES", "you may not read it"],
  ["EISDIR", "it is a folder"],
  ["ESPIPE", "it is a pipe. Save the data to a file first"],
]);

/** A file's bytes, unpacked if they are gzip. */
export async function openBytes(path: string): Promise<Bytes> {
  const { size, start } = await peek(path);
  if (size > LIMITS.bytes) {
    throw tooLarge(`The file is over ${megabytes(LIMITS.bytes)}. Split it, by year for example.`);
  }
  const read = () => createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return start === GZIP ? () => gunzip(read()) : read;
}

async function peek(path: string): Promise<{ size: number; start: string }> {
  try {
    const file = await open(path);
    try {
      const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
      return { size: (await file.stat()).size, start: buffer.toString("hex") };
    } finally {
      await file.close();
    }
  } catch (error) {
    const reason = OPEN_FAILURES.get((error as NodeJS.ErrnoException).code ?? "");
    throw reason ? new UnreadableFileError(`Cannot read ${path}: ${reason}.`) : error;
  }
}

async function* gunzip(packed: Readable): AsyncGenerator<Buffer> {
  let total = 0;
  const unpacker = createGunzip({ chunkSize: CHUNK_BYTES });
  const isInflated = () =>
    total > LIMITS.ratioFromBytes && total > unpacker.bytesWritten * LIMITS.gzipRatio;
  try {
    // A failure destroys the last stream, and so surfaces in this loop.
    for await (const chunk of pipeline(packed, unpacker, () => {})) {
      total += chunk.length;
      if (total > LIMITS.unpackedBytes || isInflated()) break;
      yield chunk;
    }
  } catch {
    throw new UnreadableFileError("The gzip file is damaged or cut short. Pack it again.");
  }
  if (isInflated()) {
    throw tooLarge(
      `The file unpacks to over ${LIMITS.gzipRatio} times its size. If it is a real table, send it unpacked.`,
    );
  }
  if (total > LIMITS.unpackedBytes) {
    throw tooLarge(`The file unpacks to over ${megabytes(LIMITS.unpackedBytes)}. Split it.`);
  }
}

/** At least `count` bytes, unless the file is shorter. */
export async function firstBytes(bytes: Bytes, count: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of bytes()) {
    chunks.push(chunk);
    total += chunk.length;
    if (total >= count) break;
  }
  return Buffer.concat(chunks);
}
