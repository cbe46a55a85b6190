import { gzipSync } from "node:zlib";
import { cleanText } from "@yearclass/domain";
import { scratchFolder } from "@yearclass/testing";
import { afterAll } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { allRows, openTable } from "./index.ts";

/** Writes and reads files in a folder that lasts as long as the test file. */
export function scratchTables() {
  const folder = scratchFolder();
  afterAll(folder.remove);
  let count = 0;
  const write = (content) => folder.write(`file-${++count}`, content);

  async function read(content, options, recognize) {
    const table = await openTable(write(content), options, recognize);
    const rows = await allRows(table);
    const cells = rows.map((row) => table.headers.map((_, at) => cleanText(row.cells[at] ?? "")));
    return { ...table, rows, cells };
  }
  return { write, read };
}

/** Sheets by name, written by another library than reads them. */
export function workbook(sheets) {
  const all = Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }));
  return writeExcelFile(all).toBuffer();
}

export function delimited(rows, delimiter = ",", lineEnd = "\n") {
  const cell = (text) => (/[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(cell).join(delimiter) + lineEnd).join("");
}

/** Each saves a header and rows of text in one of the ways that a file may come. */
export const FORMATS = {
  csv: (rows) => delimited(rows),
  "semicolons and CRLF": (rows) => delimited(rows, ";", "\r\n"),
  "tabs and CR": (rows) => delimited(rows, "\t", "\r"),
  "UTF-8 with a BOM": (rows) => `\ufeff${delimited(rows)}`,
  "UTF-16 with a BOM": (rows) => Buffer.from(`\ufeff${delimited(rows, "\t", "\r\n")}`, "utf16le"),
  "UTF-16 big-endian without one": (rows) => Buffer.from(delimited(rows), "utf16le").swap16(),
  "windows-1252": (rows) => Buffer.from(delimited(rows), "latin1"),
  gzip: (rows) => gzipSync(delimited(rows)),
  xlsx: (rows) => workbook({ Data: rows.map((row) => row.map((cell) => cell || null)) }),
  json: ([header, ...rows]) =>
    JSON.stringify(rows.map((row) => Object.fromEntries(header.map((key, at) => [key, row[at]])))),
  rdb: ([header, ...rows]) =>
    `# A comment\n#\n${delimited([header, header.map(() => "10s"), ...rows], "\t")}`,
};
