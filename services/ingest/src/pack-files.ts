import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { ImportFilePart } from "@yearclass/contracts";
import { type ReadRequest, setAsideCsv } from "@yearclass/records";
import { saveImportFile, type Transaction } from "@yearclass/store";

const PIECE = { highWaterMark: 1 << 20 };

/** Starts compressing an upload, off the main thread, and returns the function that stores it. */
export function packFiles(
  request: ReadRequest,
): (tx: Transaction, importId: number, anySetAside: boolean) => Promise<void> {
  const pack = (
    part: ImportFilePart,
    bytes: AsyncIterable<Buffer | string>,
  ): Promise<[ImportFilePart, string]> => {
    const path = `${request.path}.${part}.gz`;
    const packing = pipeline(
      bytes,
      createGzip({ level: 1, chunkSize: 1 << 20 }),
      createWriteStream(path),
    );
    return packing.then(() => [part, path]);
  };
  const sent = Promise.all([
    pack("original", createReadStream(request.path, PIECE)),
    ...(request.effortPath ? [pack("effort", createReadStream(request.effortPath, PIECE))] : []),
  ]);
  // A refused import never asks for them.
  sent.catch(() => {});

  return async (tx, importId, anySetAside) => {
    const packed = [
      ...(await sent),
      ...(anySetAside ? [await pack("set-aside", setAsideCsv(request))] : []),
    ];
    for (const [part, path] of packed)
      await saveImportFile(tx, importId, part, createReadStream(path, PIECE));
  };
}
