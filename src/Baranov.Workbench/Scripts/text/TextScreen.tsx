import type { VNode } from "preact";
import { ErrorList } from "../analyses/errors";
import { useLoaded } from "../state/store";
import { useStudyText } from "./draft";

export function TextScreen(): VNode {
  const { study } = useLoaded();
  const { text, isInConflict, type, finish, keepMine, discard } = useStudyText(study);
  const lines = text.split("\n");

  return (
    <div class="fill">
      <h1>study.toml</h1>
      <p class="lead">
        {study.settings === null
          ? "The other screens cannot open until this text is mended."
          : "Every setting is kept in this file. Change it here, in the forms or in any editor."}
      </p>
      {isInConflict && (
        <div class="warnings" role="alert">
          <p>The file was changed elsewhere while you typed, so your text below is not saved.</p>
          <details>
            <summary>The file as it is now</summary>
            <pre>{study.text}</pre>
          </details>
          <p class="buttons">
            <button type="button" onClick={discard}>
              Drop my text
            </button>
            <button type="button" onClick={keepMine}>
              Replace the file with my text
            </button>
          </p>
        </div>
      )}
      <div class="study-text">
        <pre aria-hidden="true">{lines.map((_, index) => index + 1).join("\n")}</pre>
        <textarea
          class="typing"
          aria-label="Text of study.toml"
          spellcheck={false}
          wrap="off"
          rows={lines.length + 1}
          value={text}
          onInput={(event) => type(event.currentTarget.value)}
          onBlur={finish}
        />
      </div>
      <ErrorList errors={study.errors} />
    </div>
  );
}
