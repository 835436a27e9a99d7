import type { VNode } from "preact";
import type { Kind } from "../server/types";
import { go } from "../state/route";
import { useLoaded } from "../state/store";
import { edit } from "../state/study";
import { unusedName } from "../state/values";

export function AddAnalysis(): VNode {
  const { catalogue, study } = useLoaded();
  const taken = study.analyses.map(({ name }) => name);

  async function add(kind: Kind): Promise<void> {
    const name = unusedName(kind.name, taken);
    if (await edit({ path: [kind.name, name], value: {} })) go("analysis", name);
  }

  return (
    <>
      <h1>Add an analysis</h1>
      <p class="lead">Choose a method. Its form then asks for the data and the assumptions.</p>
      <div class="cards">
        {catalogue.kinds.map((kind) => (
          <button type="button" key={kind.name} onClick={() => add(kind)}>
            {kind.title}
            <small>{kind.name}</small>
          </button>
        ))}
      </div>
    </>
  );
}
