import { importFiles } from "../state/importing";
import { startRun } from "../state/run";
import { Store } from "../state/store";
import { save, study, unsentChanges } from "../state/study";

/** Whether files are being held over the page. */
export const isDropping = new Store(false);

/** What works on every screen: dropping files, the shortcuts, and saving as the tab closes. */
export function listenToWindow(): void {
  addEventListener("keydown", takeShortcut);
  addEventListener("pagehide", finishTyping);
  addEventListener("beforeunload", (event) => {
    finishTyping();
    if (unsentChanges() > 0) event.preventDefault();
  });

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    isDropping.set(true);
  });
  addEventListener("dragleave", (event) => isDropping.set(isDropping.value && event.relatedTarget !== null));
  addEventListener("drop", (event) => {
    isDropping.set(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void importFiles([...event.dataTransfer.files]);
  });
}

/** A box saves its text when it is left. A tab that is not in front sends no such event by itself. */
function finishTyping(): void {
  document.activeElement?.dispatchEvent(new FocusEvent("blur"));
}

function takeShortcut(event: KeyboardEvent): void {
  const action = (event.ctrlKey || event.metaKey) && !event.altKey ? shortcutOf(event) : null;
  if (!action) return;
  event.preventDefault();
  finishTyping();
  action();
}

function shortcutOf(event: KeyboardEvent): (() => void) | null {
  const key = event.key.toLowerCase();
  if (key === "enter") return startRun;
  if (key === "s") return finishTyping;

  // Text that is being typed has the browser's own undo.
  if (document.activeElement?.matches(".typing")) return null;
  if (key === "z" && !event.shiftKey) return study.value?.canUndo ? () => save("undo") : null;
  if (key === "z" || key === "y") return study.value?.canRedo ? () => save("redo") : null;
  return null;
}
