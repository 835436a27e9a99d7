import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { draftAnalyses, importFiles } from "../state/importing";
import { go, link } from "../state/route";
import { useLoaded } from "../state/store";
import { save } from "../state/study";

export function StartScreen(): VNode {
  const { study } = useLoaded();
  const isEmpty = study.text.trim() === "";
  return (
    <>
      <h1>{isEmpty ? "Start a study" : "Add files"}</h1>
      <p class="lead">
        Baranov looks at your files, and sets up the analyses that they allow. Or{" "}
        <a href={link("add")}>choose an analysis yourself</a>.
      </p>
      <DropZone />
      {study.unusedFiles.length > 0 && <UnusedFiles files={study.unusedFiles} />}
      {isEmpty && <Examples />}
    </>
  );
}

/** Files may be dropped anywhere on the page. This says so, and serves the keyboard. */
function DropZone(): VNode {
  const picker = useRef<HTMLInputElement>(null);

  function take(input: HTMLInputElement): void {
    void importFiles([...(input.files ?? [])]);
    input.value = "";
  }

  return (
    <div class="drop-zone">
      <strong>Drop CSV, Excel, ASAP, SAM, IRATE or MARK files here</strong>
      <button type="button" class="primary" onClick={() => picker.current?.click()}>
        Choose files…
      </button>
      <span class="kind">They are copied into this folder. They replace nothing, and never leave this computer.</span>
      <input ref={picker} type="file" multiple hidden onChange={(event) => take(event.currentTarget)} />
    </div>
  );
}

function UnusedFiles({ files }: { files: string[] }): VNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const chosen = files.filter((file) => ticked.includes(file));
  const toggle = (file: string): void =>
    setTicked(ticked.includes(file) ? ticked.filter((other) => other !== file) : [...ticked, file]);

  return (
    <>
      <h2>In this folder, and not yet used</h2>
      <div class="file-list">
        {files.map((file) => (
          <label key={file}>
            <input type="checkbox" checked={ticked.includes(file)} onChange={() => toggle(file)} /> {file}
          </label>
        ))}
      </div>
      <button type="button" disabled={chosen.length === 0} onClick={() => draftAnalyses(chosen)}>
        Use the ticked files
      </button>
    </>
  );
}

function Examples(): VNode {
  async function copy(name: string): Promise<void> {
    if (await save("example", { name })) go("analysis");
  }

  return (
    <>
      <h2>Or try an example</h2>
      <div class="cards">
        {useLoaded().catalogue.examples.map(({ name, title }) => (
          <button type="button" key={name} onClick={() => copy(name)}>
            {title}
            <small>{name}</small>
          </button>
        ))}
      </div>
    </>
  );
}
