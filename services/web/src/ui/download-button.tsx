import { Download } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  /** That of the card which it saves. */
  title: string;
  format: "CSV" | "SVG";
  /** The file's address on the server, or a function that makes the file here. */
  from: string | (() => void);
}

export function DownloadButton({ title, format, from }: Props): ReactNode {
  const look = { className: "button quiet", "aria-label": `${title}: download ${format}` };
  const face = (
    <>
      <Download size={14} /> {format}
    </>
  );
  return typeof from === "string" ? (
    <a {...look} href={from} download>
      {face}
    </a>
  ) : (
    <button {...look} type="button" onClick={from}>
      {face}
    </button>
  );
}
