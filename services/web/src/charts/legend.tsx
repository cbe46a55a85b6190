import type { ReactNode } from "react";

export interface Key {
  label: string;
  color: string;
  shape: "dot" | "ring" | "line" | "area" | "triangle";
  hollow?: boolean;
  dashes?: string;
}

export function Legend({ keys }: { keys: readonly Key[] }): ReactNode {
  return (
    <ul className="legend">
      {keys.map(({ label, color, shape, hollow, dashes }) => (
        <li key={label}>
          <svg width={shape === "line" ? 24 : 12} height={12} aria-hidden="true">
            {shape === "dot" && <circle cx={6} cy={6} r={4.5} fill={color} />}
            {shape === "ring" && (
              <circle cx={6} cy={6} r={4} fill="white" stroke={color} strokeWidth={1.5} />
            )}
            {shape === "triangle" && (
              <path d="M6 1.5L11 10.5H1Z" fill={hollow ? "white" : color} stroke={color} />
            )}
            {shape === "area" && <rect width={12} height={12} rx={2} fill={color} />}
            {shape === "line" && (
              <path d="M0 6H24" stroke={color} strokeWidth={2} strokeDasharray={dashes} />
            )}
          </svg>
          {label}
        </li>
      ))}
    </ul>
  );
}
