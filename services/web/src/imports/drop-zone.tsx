import { FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";

export function DropZone({ onFile }: { onFile(file: File): void }): ReactNode {
  const [over, setOver] = useState(false);
  return (
    <label
      className={over ? "drop over" : "drop"}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        const [file] = event.dataTransfer.files;
        if (file) onFile(file);
      }}
    >
      <FileUp size={30} strokeWidth={1.5} />
      <b>Drop a file here, or choose one</b>
      <small>CSV, Excel, text, dBase, Access or zip, as your agency keeps it</small>
      <input
        type="file"
        className="unseen"
        onChange={({ target }) => target.files?.[0] && onFile(target.files[0])}
      />
    </label>
  );
}
