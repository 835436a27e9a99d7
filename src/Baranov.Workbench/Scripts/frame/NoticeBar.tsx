import type { VNode } from "preact";
import { type Notice, notice } from "../state/notices";
import { useStore } from "../state/store";
import { outage } from "../state/study";

export function NoticeBar(): VNode {
  const trouble = useStore(outage);
  const latest = useStore(notice);
  return (
    <aside class="notices" aria-label="Notices" aria-live="polite">
      {trouble && <p class="notice failure">{trouble}</p>}
      {latest && !trouble && <Message {...latest} />}
    </aside>
  );
}

function Message({ isFailure, lines, action }: Notice): VNode {
  const dismiss = (): void => notice.set(null);
  const act = (): void => {
    dismiss();
    action?.perform();
  };

  return (
    <div class={isFailure ? "notice failure" : "notice"}>
      <div>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      {action && (
        <button type="button" onClick={act}>
          {action.label}
        </button>
      )}
      <button type="button" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
}
