import { CircleHelp } from "lucide-react";
import { type MouseEvent, type ReactNode, useId, useRef } from "react";
import { createPortal } from "react-dom";
import { GLOSSARY, type TermName } from "../text/glossary.ts";

const [WIDTH, HEIGHT, GAP] = [300, 160, 8];

/** A term of art that explains itself when pressed. Without children it is a question mark. */
export function Term({ name, children }: { name: TermName; children?: ReactNode }): ReactNode {
  const id = useId();
  const note = useRef<HTMLDivElement>(null);

  function place({ currentTarget }: MouseEvent<HTMLElement>): void {
    const { left, top, bottom } = currentTarget.getBoundingClientRect();
    const fitsBelow = bottom + HEIGHT < innerHeight;
    Object.assign(note.current?.style ?? {}, {
      left: `${Math.max(GAP, Math.min(left, innerWidth - WIDTH - GAP))}px`,
      top: `${scrollY + (fitsBelow ? bottom + GAP : top - GAP)}px`,
      translate: fitsBelow ? "none" : "0 -100%",
    });
  }

  return (
    <>
      <button
        type="button"
        className={children ? "term" : "term mark"}
        aria-label={children ? undefined : `What does “${name}” mean?`}
        aria-describedby={id}
        popoverTarget={id}
        onClick={place}
      >
        {children ?? <CircleHelp size={13} />}
      </button>
      {createPortal(
        <div id={id} ref={note} popover="auto" role="tooltip" className="definition">
          <b>{name}.</b> {GLOSSARY[name]}
        </div>,
        document.body,
      )}
    </>
  );
}
