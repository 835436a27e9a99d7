import { useEffect, useRef, useState } from "preact/hooks";
import type { Study } from "../server/types";
import { save, study as studyStore } from "../state/study";

const MILLISECONDS_OF_PAUSE = 800;

/** Text that has been typed, and the version of the file that it was typed over. */
interface Draft {
  text: string;
  version: string;
}

export interface StudyText {
  text: string;
  /** Whether the file has changed elsewhere since the typing began. */
  isInConflict: boolean;
  type: (text: string) => void;
  finish: () => void;
  keepMine: () => void;
  discard: () => void;
}

/** Saves typing at each pause. The browser keeps what is not yet saved, so that a closed tab does not lose it. */
export function useStudyText(study: Study): StudyText {
  const storageKey = `draft of ${study.folder}`;
  const [shown, setShown] = useState<Draft | null>(() => JSON.parse(localStorage.getItem(storageKey) ?? "null"));
  const draft = useRef(shown);
  const isSending = useRef(false);

  function hold(next: Draft | null): void {
    draft.current = next;
    setShown(next);
    if (next) localStorage.setItem(storageKey, JSON.stringify(next));
    else localStorage.removeItem(storageKey);
  }

  async function finish(): Promise<void> {
    const sent = draft.current;
    if (!sent || isSending.current || sent.version !== studyStore.value?.version) return;

    isSending.current = true;
    const isSaved = await save("text", sent);
    isSending.current = false;
    if (!isSaved) return;

    // Typing may have gone on meanwhile.
    const later = draft.current === sent ? null : draft.current;
    hold(later && { text: later.text, version: studyStore.value.version });
  }

  useEffect(() => {
    if (shown?.text === study.text) hold(null);
    const timer = setTimeout(finish, MILLISECONDS_OF_PAUSE);
    return () => clearTimeout(timer);
  }, [shown]);

  return {
    text: shown?.text ?? study.text,
    isInConflict: shown !== null && shown.version !== study.version && shown.text !== study.text && !isSending.current,
    type: (text) => hold({ text, version: draft.current?.version ?? study.version }),
    finish,
    keepMine: () => hold(draft.current && { text: draft.current.text, version: study.version }),
    discard: () => hold(null),
  };
}
