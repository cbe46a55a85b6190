import { type ReactNode, useId } from "react";
import { Link, useLocation } from "wouter";

interface PageProps {
  title: string;
  /** The section that it belongs to. */
  under?: [href: string, label: string];
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, under, lead, actions, children }: PageProps): ReactNode {
  return (
    <div className="page">
      <title>{`${title} · Yearclass`}</title>
      <div className="page-head">
        <div>
          {under && (
            <Link className="under" href={under[0]}>
              {under[1]}
            </Link>
          )}
          <h1>{title}</h1>
          {lead && <p className="lead">{lead}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export interface CardHead {
  title: string;
  /** One or two sentences on how to read it. */
  about?: ReactNode;
  tools?: ReactNode;
}

interface CardProps extends CardHead {
  /** Goes after the tools. */
  download?: ReactNode;
  children: ReactNode;
}

export function Card({ title, about, tools, download, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="card-head">
        <h2 id={id}>{title}</h2>
        {(tools || download) && (
          <div className="tools">
            {tools}
            {download}
          </div>
        )}
        {about && <p className="about">{about}</p>}
      </div>
      {children}
    </section>
  );
}

/** Cards side by side, where there is room. */
export function Columns({ wide, children }: { wide?: boolean; children: ReactNode }): ReactNode {
  return <div className={wide ? "columns wide-first" : "columns"}>{children}</div>;
}

export function Tabs({ tabs }: { tabs: [href: string, label: string][] }): ReactNode {
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label="Parts of this page">
      {tabs.map(([href, label]) => (
        <Link key={href} href={href} aria-current={href === path ? "page" : undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}
