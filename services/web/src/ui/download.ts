import { slug } from "../text/format.ts";

const KEEP_MS = 60_000;

export function download(title: string, extension: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = `${slug(title) || "yearclass"}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

export async function downloadCsv(title: string, rows: unknown[][]): Promise<void> {
  const { default: Papa } = await import("papaparse");
  // The mark tells Excel that it is UTF-8, and no text may start a formula.
  const csv = `\ufeff${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|^[\t\r]/ })}\r\n`;
  download(title, "csv", new Blob([csv], { type: "text/csv" }));
}
