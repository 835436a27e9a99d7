import type { VNode } from "preact";
import { Comments } from "../forms/Field";
import { Slot } from "../forms/slot";
import { TableEditor } from "../forms/TableEditor";
import { TextBox } from "../forms/TextBox";
import type { Analysis } from "../server/types";
import { tell } from "../state/notices";
import { go } from "../state/route";
import { useLoaded } from "../state/store";
import { startsWith } from "../state/values";
import { ErrorList, errorsOfAnalysis } from "./errors";

export function AnalysisScreen({ analysis }: { analysis: Analysis }): VNode {
  const { catalogue, study } = useLoaded();
  const kind = catalogue.kinds.find(({ name }) => name === analysis.kind);
  const slot = Slot.saved(study, [analysis.kind, analysis.name]).keptWhenEmpty();

  const errors = errorsOfAnalysis(study, analysis);
  const tables = study.tables.filter((table) => startsWith(table.path, slot.path));
  const messages = [...errors.map((error) => error.text), ...tables.flatMap((table) => table.doubts)];

  async function rename(name: string): Promise<void> {
    if (await slot.rename(name)) go("analysis", name);
  }

  function remove(): void {
    slot.set(undefined);
    tell(`${analysis.title} was removed. Undo brings it back.`);
  }

  return (
    <>
      <div class="screen-head">
        <h1>
          {analysis.title} <span class="kind">{kind?.title}</span>
        </h1>
        <span class="kind">Name</span>
        <TextBox label="Name of the analysis" text={analysis.name} isRequired onEnter={(name) => void rename(name)} />
        <button type="button" onClick={remove}>
          Remove
        </button>
      </div>
      <Comments slot={slot} />
      <ErrorList errors={errors} />
      {kind && <TableEditor shape={kind.shape} slot={slot} leading={keysAdvisedIn(messages)} />}
    </>
  );
}

/** A message such as `Add date_order = "mdy"` brings that key's field into view. */
function keysAdvisedIn(messages: string[]): string[] {
  return messages.flatMap((message) => [...message.matchAll(/(\w+)[\w.]* = /g)].map(([, key = ""]) => key));
}
