import { Component, type ReactNode } from "react";
import { Notice } from "../ui/notice.tsx";

interface Props {
  path: string;
  children: ReactNode;
}

/** Keeps the navigation alive when a view fails, as one does if the server is upgraded under it. */
export class CrashGuard extends Component<Props, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidUpdate({ path }: Props): void {
    if (path !== this.props.path) this.setState({ failed: false });
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Notice tone="error">
        <p>This page could not be shown. Yearclass may have been updated since you opened it.</p>
        <button type="button" onClick={() => location.reload()}>
          Reload
        </button>
      </Notice>
    );
  }
}
