import type { VNode } from "preact";
import { Slot } from "../forms/slot";
import { TableEditor } from "../forms/TableEditor";
import { TextBox } from "../forms/TextBox";
import type { Analysis } from "../server/types";
import { tell } from "../state/notices";
import { go } from "../state/route";
import { useLoaded } from "../state/store";
import { ErrorList, errorsOfAnalysis } from "./errors";

export function AnalysisScreen({ analysis }: { analysis: Analysis }): VNode {
  const { catalogue, study } = useLoaded();
  const kind = catalogue.kinds.find(({ name }) => name === analysis.kind);
  const slot = Slot.saved(study, [analysis.kind, analysis.name]).keptWhenEmpty();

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
      <ErrorList errors={errorsOfAnalysis(study, analysis)} />
      {kind && <TableEditor shape={kind.shape} slot={slot} />}
    </>
  );
}
