const WIDTH = 90;

/** JSON for a person to edit: whatever fits on one line stays on one. */
export function compactJson(value: unknown, indent = ""): string {
  if (typeof value !== "object" || value === null) {
    // JSON escapes only the first range of control characters, and both may steer a terminal.
    return JSON.stringify(value).replace(
      /\p{Cc}/gu,
      (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
    );
  }
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const parts = Object.entries(value).map(
    ([key, item]) => (open === "{" ? `${compactJson(key)}: ` : "") + compactJson(item, inner),
  );
  const line = `${open}${parts.join(", ")}${close}`;
  if (indent !== "" && !line.includes("\n") && indent.length + line.length <= WIDTH) return line;
  return `${open}\n${parts.map((part) => inner + part).join(",\n")}\n${indent}${close}`;
}
