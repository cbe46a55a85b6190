import { crc32, deflateRawSync } from "node:zlib";

type Cell = string | number | Date | null;

/** Little-endian integers, each written as [bytes, value]. */
function integers(...fields: [bytes: number, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, Math.min(bytes, 6));
      return field;
    }),
  );
}

/** A zip archive, by PKWARE's APPNOTE. */
export function zip(files: Record<string, string | Buffer>): Buffer {
  const [entries, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const head = Buffer.concat([
      integers([2, 20], [2, 0x800], [2, 8], [4, 0], [4, crc32(bytes)]),
      integers([4, packed.length], [4, bytes.length], [2, name.length], [2, 0]),
    ]);
    directory.push(integers([4, 0x02014b50], [2, 20]), head, integers([10, 0], [4, offset]), name);
    entries.push(integers([4, 0x04034b50]), head, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const [listing, count] = [Buffer.concat(directory), Object.keys(files).length];
  const end = integers([8, 0x06054b50], [2, count], [2, count], [4, listing.length], [6, offset]);
  return Buffer.concat([...entries, listing, end]);
}

/** An xlsx workbook of one sheet, from its rows' XML. Styles 1 to 3 are times and spans of time. */
export function rawWorkbook(rows: string, settings = ""): Buffer {
  const related = (type: string, target: string) =>
    `<Relationship Id="${type}" Type="x/${type}" Target="${target}"/>`;
  return zip({
    "xl/workbook.xml": `<workbook><sheet name="S" r:id="worksheet"/>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${related("worksheet", "s.xml")}${related("styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmt numFmtId="164" formatCode="[h]"/><cellXfs>${[0, 46, 20, 164].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    "xl/s.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  });
}

/** A row of such a workbook. A cell that starts with `<c` is written as it is. */
export function rawRow(cells: string[], attributes = ""): string {
  const xml = (cell: string) =>
    cell.startsWith("<c") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<row ${attributes}>${cells.map(xml).join("")}</row>`;
}

/** A dBase III table. `types` has a letter for each field. A row that ends in `*` is deleted. */
export function dbaseTable([header = [], ...rows]: string[][], types = ""): Buffer {
  const width = 24;
  const fields = header.map((name, at) =>
    Buffer.concat([
      Buffer.from(name.padEnd(11, "\0") + (types[at] ?? "C"), "latin1"),
      integers([4, 0], [16, width]),
    ]),
  );
  const records = rows.map(
    (row) => (row[header.length] ?? " ") + header.map((_, at) => row[at]?.padEnd(width)).join(""),
  );
  return Buffer.concat([
    Buffer.of(3, 124, 5, 31),
    integers([4, rows.length], [2, 33 + 32 * header.length], [22, 1 + width * header.length]),
    ...fields,
    Buffer.from(`\r${records.join("")}\x1a`, "latin1"),
  ]);
}

const ACCESS_PAGE_BYTES = 4096;

/** The least of an Access 2000 file, by mdbtools' HACKING notes. Each table fits one page. */
export function accessDatabase(tables: Record<string, Cell[][]>): Buffer {
  const catalog = Object.keys(tables).map((name, at) => [5 + 3 * at, name, 1, 0]);
  const first = page(Buffer.from("\0\x01\0\0Standard Jet DB\0\x01\0\0\0", "latin1"), rc4Stream());
  const all = [[["Id", "Name", "Type", "Flags"], ...catalog], ...Object.values(tables)];
  return Buffer.concat([first, page(), ...all.flatMap((rows, at) => tablePages(rows, 2 + 3 * at))]);
}

function page(...parts: Buffer[]): Buffer {
  return Buffer.concat([...parts, Buffer.alloc(0)], ACCESS_PAGE_BYTES);
}

/** The header is masked with RC4 under a fixed key, so the stream itself stands for zeros. */
function rc4Stream(): Buffer {
  const state = Buffer.from(Array.from({ length: 256 }, (_, at) => at));
  const at = (place: number) => state.readUInt8(place % 256);
  let other = 0;
  const swap = (place: number, shift: number) => {
    other = (other + at(place) + shift) % 256;
    [state[place], state[other]] = [at(other), at(place)];
    return at(at(place) + at(other));
  };
  for (let place = 0; place < 256; place++) swap(place, [0xc7, 0xda, 0x39, 0x6b][place % 4] ?? 0);
  other = 0;
  return Buffer.from(Array.from({ length: 128 }, (_, place) => swap(place + 1, 0)));
}

/** The table's definition, its map of pages, and its rows. */
function tablePages([header = [], ...rows]: Cell[][], number: number): Buffer[] {
  const count = header.length;
  const columns = header.map((_, at) => {
    const cell = rows.map((row) => row[at]).find((one) => one !== null);
    const type = cell instanceof Date ? 8 : typeof cell === "number" ? 7 : 10;
    return integers([5, type], [2, at], [8, at], [8, 2], [2, 510]);
  });
  const names = header.map((name) => Buffer.from(String(name), "utf16le"));
  const definition = page(
    integers([16, 2], [27, rows.length], [2, count], [10, count], [8, (number + 1) << 8]),
    ...columns,
    ...names.flatMap((name) => [integers([2, name.length]), name]),
  );
  const map = integers([1, 0], [4, number + 2], [1, 1]);
  return [definition, rowsPage([map], 0), rowsPage(rows.map(accessRow), number)];
}

function rowsPage(rows: Buffer[], table: number): Buffer {
  const bytes = page(integers([4, 1], [8, table], [2, rows.length]));
  let end = ACCESS_PAGE_BYTES;
  for (const [at, row] of rows.entries()) {
    end -= row.length;
    row.copy(bytes, end);
    bytes.writeUInt16LE(end, 14 + 2 * at);
  }
  return bytes;
}

function accessRow(cells: Cell[]): Buffer {
  const values = cells.map((cell) => {
    if (cell === null || typeof cell === "string") return Buffer.from(cell ?? "", "utf16le");
    const number = cell instanceof Date ? cell.getTime() / 86_400_000 + 25_569 : cell;
    return Buffer.from(Float64Array.of(number).buffer);
  });
  const starts = [2];
  for (const { length } of values) starts.unshift((starts[0] ?? 0) + length);
  const filled = cells.reduce((bits: number, cell, at) => bits | (Number(cell !== null) << at), 0);
  return Buffer.concat([
    integers([2, cells.length]),
    ...values,
    ...starts.map((start) => integers([2, start])),
    integers([2, cells.length], [Math.ceil(cells.length / 8), filled]),
  ]);
}
