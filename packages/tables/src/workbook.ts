import { posix } from "node:path";
import { UnreadableFileError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { type Merges, mergeFiller, readMerges } from "./merged-cells.ts";
import { type SheetContext, sheetRows, unescapeText } from "./sheet.ts";
import type { Grid } from "./table.ts";
import { openZip, type XmlListener, type ZipArchive } from "./zip-archive.ts";

export interface Sheet extends Grid {
  name: string;
  isHidden: boolean;
}

/** The built-in number formats that show a date or a time (ECMA-376 part 1, 18.8.30). */
const DATE_FORMAT_IDS = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** The sheets of an xlsx workbook. Their rows stream, so a large one takes little memory. */
export async function openWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const zip = await openZip(bytes);
  if (!zip.has("xl/workbook.xml")) {
    throw new UnreadableFileError(
      "The file is a zip archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.",
    );
  }

  const parts = new Map<string, string>();
  await readPart(zip, "xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type = "", Target = "" }) {
      const path = posix.resolve("/xl", Target).slice(1);
      if (Id) parts.set(Type.endsWith("/worksheet") ? Id : posix.basename(Type), path);
    },
  });

  const listed: { name: string; isHidden: boolean; path: string }[] = [];
  let from1904 = false;
  await readPart(zip, "xl/workbook.xml", {
    open(element, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      if (element === "workbookPr") from1904 ||= date1904 === "1" || date1904 === "true";
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const path = element === "sheet" && parts.get(id ?? "");
      if (path) listed.push({ name, isHidden: state !== "visible", path });
    },
  });

  const context: SheetContext = {
    from1904,
    texts: await readSharedTexts(zip, parts.get("sharedStrings")),
    formats: await readFormats(zip, parts.get("styles")),
  };
  const sheets = listed.map(({ name }) => name);
  return listed.map(({ name, isHidden, path }) => {
    let merges: Promise<Merges> | undefined;
    return {
      name,
      isHidden,
      layout: { format: "workbook", sheet: name, sheets },
      async *batches() {
        merges ??= readMerges(zip, path);
        const fill = mergeFiller(await merges);
        for await (const rows of sheetRows(zip, path, context)) {
          rows.forEach(fill);
          yield rows;
        }
      },
    };
  });
}

async function readPart(zip: ZipArchive, path: string | undefined, listener: XmlListener) {
  if (path === undefined || !zip.has(path)) return;
  for await (const _ of zip.stream(path, listener, LIMITS.workbookTextBytes));
}

async function readSharedTexts(zip: ZipArchive, path?: string): Promise<string[]> {
  const texts: string[] = [];
  let [text, inText, inPhonetic] = ["", false, false];
  await readPart(zip, path, {
    open(element) {
      if (element === "rPh") inPhonetic = true;
      inText = element === "t" && !inPhonetic;
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(element) {
      inText = false;
      if (element === "rPh") inPhonetic = false;
      if (element !== "si") return;
      texts.push(unescapeText(text));
      text = "";
    },
  });
  return texts;
}

async function readFormats(zip: ZipArchive, path?: string): Promise<SheetContext["formats"]> {
  const codes = new Map<string, string>();
  const formats: SheetContext["formats"] = [];
  let inCellStyles = false;
  await readPart(zip, path, {
    open(element, { numFmtId = "0", formatCode = "" }) {
      if (element === "numFmt") codes.set(numFmtId, formatCode.slice(0, 255));
      if (element === "cellXfs") inCellStyles = true;
      if (element !== "xf" || !inCellStyles) return;
      const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
      const isDate = code === undefined ? DATE_FORMAT_IDS.test(numFmtId) : /[dmyhs]/i.test(code);
      formats.push(isDate ? "date" : code && /^0{2,}$/.test(code) ? code.length : 0);
    },
    close(element) {
      if (element === "cellXfs") inCellStyles = false;
    },
  });
  return formats;
}
