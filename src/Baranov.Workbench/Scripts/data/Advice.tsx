import type { VNode } from "preact";
import type { DataTable } from "../server/types";
import { edit } from "../state/study";
import { described } from "../state/values";

/** A message about a table. Where it says what to write in the study file, a button writes it. */
export function Advice({ text, table }: { text: string; table: DataTable | undefined }): VNode {
  const remedy = table?.remedies.find(({ advice }) => text.includes(advice));
  if (!table || !remedy) return <>{text}</>;

  const [before = "", ...after] = text.split(remedy.advice);
  return (
    <>
      {before.replace(/write $/, "")}
      <button type="button" class="inline" onClick={() => edit({ path: table.path, value: remedy.mended })}>
        set {remedy.key.replaceAll("_", " ")}: {described(remedy.value)}
      </button>
      {after.join(remedy.advice)}
    </>
  );
}
