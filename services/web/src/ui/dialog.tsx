import { type ReactNode, useEffect, useRef } from "react";

interface Props {
  title: string;
  onClose(): void;
  /** Gets the button that closes it. */
  children(close: ReactNode): ReactNode;
}

/** A modal window, which is open for as long as it is shown. */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      {children(
        <button type="button" className="quiet" onClick={() => dialog.current?.close()}>
          Close
        </button>,
      )}
    </dialog>
  );
}
