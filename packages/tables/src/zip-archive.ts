import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { type Handler, Parser } from "htmlparser2";
import yauzl from "yauzl";
import { tooLarge, UnreadableFileError } from "./errors.ts";
import { LIMITS, megabytes } from "./limits.ts";

const MOST_ENTRIES = 10_000;
const DEEPEST_ELEMENT = 100;

export interface XmlListener {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface ZipArchive {
  /** Every entry, with its size when unpacked. */
  entries: { path: string; bytes: number }[];
  has(path: string): boolean;
  /** An entry's bytes, in chunks. */
  read(path: string, limitBytes: number): AsyncGenerator<Buffer>;
  /** Parses an entry, pausing after each chunk so that the caller can pass on what was parsed. */
  stream(path: string, listener: XmlListener, limitBytes: number): AsyncGenerator<void>;
}

export function damaged(): UnreadableFileError {
  return new UnreadableFileError(
    "The workbook or zip file is damaged or cut short. Open it and save it again.",
  );
}

/** The entries of a zip archive, checked against their checksums. */
export async function openZip(bytes: Buffer): Promise<ZipArchive> {
  const entries = new Map<string, yauzl.Entry>();
  const zip = await new Promise<yauzl.ZipFile>((resolve, reject) => {
    yauzl.fromBuffer(bytes, (error, file) => {
      if (error || file.entryCount > MOST_ENTRIES) return reject(damaged());
      file.on("entry", (entry: yauzl.Entry) => entries.set(entry.fileName.toLowerCase(), entry));
      file.on("end", () => resolve(file)).on("error", () => reject(damaged()));
    });
  });
  const openEntry = promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));

  async function* read(path: string, limitBytes: number): AsyncGenerator<Buffer> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw damaged();
    if (entry.uncompressedSize > limitBytes) {
      throw tooLarge(
        `Part of the workbook unpacks to over ${megabytes(limitBytes)}. Save it as CSV.`,
      );
    }
    let checksum = 0;
    try {
      for await (const chunk of (await openEntry(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw damaged();
    }
    if (checksum !== entry.crc32) throw damaged();
  }

  return {
    entries: [...entries.values()].map(({ fileName, uncompressedSize }) => ({
      path: fileName,
      bytes: uncompressedSize,
    })),
    has: (path) => entries.has(path.toLowerCase()),
    read,
    async *stream(path, listener, limitBytes) {
      let sinceTag = 0;
      const onTag = () => {
        sinceTag = 0;
      };
      const parser = new Parser(handlerOf(listener, onTag), { xmlMode: true });
      const decoder = new TextDecoder();
      for await (const chunk of read(path, limitBytes)) {
        sinceTag += chunk.length;
        if (sinceTag > LIMITS.rowCharacters) {
          throw tooLarge("A cell in the workbook is far longer than Excel allows. Shorten it.");
        }
        parser.write(decoder.decode(chunk, { stream: true }));
        yield;
      }
    },
  };
}

function handlerOf(listener: XmlListener, onTag: () => void): Partial<Handler> {
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  return {
    onopentag(name, attributes) {
      if (++depth > DEEPEST_ELEMENT) throw damaged();
      onTag();
      listener.open?.(local(name), attributes);
    },
    ontext: (text) => listener.text?.(text),
    onclosetag(name) {
      depth--;
      listener.close?.(local(name));
    },
  };
}
