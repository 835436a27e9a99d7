import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { linkToError } from "../analyses/errors";
import type { RunStatus } from "../server/types";
import { cancelRun, progress, startRun } from "../state/run";
import { useLoaded, useStore } from "../state/store";
import { isSaving, save } from "../state/study";
import { counted } from "../words";

export function TopBar(): VNode {
  const { study } = useLoaded();
  const running = useStore(progress);
  const saveState = useStore(isSaving) ? "Saving…" : study.version && "Saved";
  const [firstError] = study.errors;
  const title = typeof study.settings?.title === "string" ? study.settings.title : "Untitled study";

  useEffect(() => {
    document.title = `${title} – Baranov`;
  }, [title]);

  return (
    <header class="top-bar">
      <p class="study-name">
        <strong>{title}</strong>
        <small class="folder">{study.folder}</small>
      </p>
      {running ? <Progress status={running} /> : <span class="save-state">{saveState}</span>}
      {firstError && (
        <a class="error" href={linkToError(study, firstError)}>
          {counted(study.errors.length, "error")}
        </a>
      )}
      <button type="button" title="Ctrl+Z" disabled={!study.canUndo} onClick={() => save("undo")}>
        Undo
      </button>
      <button type="button" title="Ctrl+Y" disabled={!study.canRedo} onClick={() => save("redo")}>
        Redo
      </button>
      <button
        type="button"
        class="primary run"
        title="Ctrl+Enter"
        disabled={study.analyses.length === 0}
        onClick={running ? cancelRun : startRun}
      >
        {running ? "Cancel" : "Run"}
      </button>
    </header>
  );
}

function Progress({ status }: { status: RunStatus }): VNode {
  return (
    <div class="progress">
      <span>{status.step || "Starting"}</span>
      <progress
        aria-label="Progress of the run"
        value={status.total > 1 ? status.done : undefined}
        max={status.total || 1}
      />
    </div>
  );
}
