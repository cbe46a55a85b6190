import type { ReactNode } from "react";

/** A row of headline figures. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <dl className="stats">{children}</dl>;
}

interface StatProps {
  label: ReactNode;
  value: ReactNode;
  unit?: string;
  children?: ReactNode;
}

export function Stat({ label, value, unit, children }: StatProps): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        <span className="value">{value}</span> {unit && <span className="unit">{unit}</span>}
      </dd>
      {children && <dd className="detail">{children}</dd>}
    </div>
  );
}

/** Named values, one to a line. */
export function Facts({ facts }: { facts: [name: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
