import { posix } from "node:path";
import { LIMITS } from "./limits.ts";
import { type Merges, mergeFiller, readMerges } from "./merged-cells.ts";
import { isTrue, type SheetContext, sheetRows, unescapeText } from "./sheet.ts";
import type { Sheet } from "./table.ts";
import type { XmlListener, ZipArchive } from "./zip-archive.ts";

/** The built-in number formats that show a date or a time (ECMA-376 part 1, 18.8.30). */
const DATE_FORMAT_IDS = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const TIME_FORMAT_IDS = /^(?:1[89]|2[01]|4[57])$/;
const ELAPSED_FORMAT_ID = "46";
const FORMULA_WITH_RESULT = /(?:[/:]f>|<(?:\w+:)?f [^>]*\/>)<(?:\w+:)?v>(?!0?<)/;

/** The sheets of an xlsx workbook. Their rows stream, so a large one takes little memory. */
export async function openWorkbook(zip: ZipArchive): Promise<Sheet[]> {
  const parts = new Map<string, string>();
  await readPart(zip, "xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type = "", Target = "" }) {
      const path = posix.resolve("/xl", Target).slice(1);
      if (Id) parts.set(Type.endsWith("/worksheet") ? Id : posix.basename(Type), path);
    },
  });

  const listed: { name: string; isHidden: boolean; path: string }[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  await readPart(zip, "xl/workbook.xml", {
    open(element, attributes) {
      const { name = "", state = "visible", date1904, fullCalcOnLoad } = attributes;
      if (element === "workbookPr") from1904 ||= isTrue(date1904);
      if (element === "calcPr") awaitsCalculation = isTrue(fullCalcOnLoad);
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const path = element === "sheet" && parts.get(id ?? "");
      if (path) listed.push({ name, isHidden: state !== "visible", path });
    },
  });

  const context = {
    from1904,
    texts: await readSharedTexts(zip, parts.get("sharedStrings")),
    formats: await readFormats(zip, parts.get("styles")),
  };
  const sheets = listed.map(({ name }) => name);
  return listed.map(({ name, isHidden, path }) => {
    let merges: Promise<Merges> | undefined;
    let hasResults: Promise<boolean> | undefined;
    return {
      name,
      isHidden,
      layout: { format: "workbook", sheet: name, sheets },
      async *batches() {
        merges ??= readMerges(zip, path);
        const fill = mergeFiller(await merges);
        hasResults ??= awaitsCalculation ? holdsResults(zip, path) : Promise.resolve(true);
        const isCalculated = await hasResults;
        for await (const rows of sheetRows(zip, path, { ...context, isCalculated })) {
          rows.forEach(fill);
          yield rows;
        }
      },
    };
  });
}

/** Programs that write formulas store 0 for each, and ask the spreadsheet to work them out. */
async function holdsResults(zip: ZipArchive, path: string): Promise<boolean> {
  let rest = "";
  for await (const chunk of zip.read(path, LIMITS.sheetBytes)) {
    const text = rest + chunk.toString("latin1");
    const end = Math.max(text.lastIndexOf("c>"), text.length - 1000, 0);
    if (FORMULA_WITH_RESULT.test(text.slice(0, end))) return true;
    rest = text.slice(end);
  }
  return false;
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
      formats.push(formatOf(numFmtId, codes.get(numFmtId)));
    },
    close(element) {
      if (element === "cellXfs") inCellStyles = false;
    },
  });
  return formats;
}

function formatOf(id: string, written: string | undefined): SheetContext["formats"][number] {
  if (written === undefined) {
    if (id === ELAPSED_FORMAT_ID) return "elapsed";
    return TIME_FORMAT_IDS.test(id) ? "time" : DATE_FORMAT_IDS.test(id) ? "date" : 0;
  }
  if (/\[(?:h+|m+|s+)\]/i.test(written)) return "elapsed";
  const code = written.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (/[dmyhs]/i.test(code)) return /^[^dy]*[hs][^dy]*$/i.test(code) ? "time" : "date";
  return /^0{2,}$/.test(code) ? code.length : 0;
}
