import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert };

type Tone = keyof typeof ICONS;

interface Props {
  tone?: Tone;
  children: ReactNode;
}

export function Notice({ tone = "info", children }: Props): ReactNode {
  const Icon = ICONS[tone];
  const role = tone === "error" ? "alert" : tone === "good" ? "status" : undefined;
  return (
    <div className={`notice ${tone}`} role={role}>
      <Icon size={17} />
      <div>{children}</div>
    </div>
  );
}

/** Sentences from the server in one box, or nothing if there are none. */
export function Notes({ tone, notes }: { tone?: Tone; notes: readonly string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Notice tone={tone}>
      {[...new Set(notes)].map((note) => (
        <p key={note}>{note}</p>
      ))}
    </Notice>
  );
}

/** Its shape and its word say what its color does. */
export function Badge({ tone, children }: Props): ReactNode {
  const Icon = tone && ICONS[tone];
  return (
    <span className={`badge ${tone ?? ""}`}>
      {Icon && <Icon size={13} />}
      {children}
    </span>
  );
}

/** Says why there is nothing to show, and what to do about it. */
export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <p className="title">{title}</p>
      {children && <p>{children}</p>}
    </div>
  );
}
