import type { VNode } from "preact";
import { fileKeyOf, shapesAt } from "../forms/shapes";
import { Slot } from "../forms/slot";
import { TableEditor } from "../forms/TableEditor";
import type { Path } from "../server/types";
import { useLoaded } from "../state/store";

/** The details of a table file, such as its sheet, even where the study gives just its path. */
export function ReadingOptions({ path }: { path: Path }): VNode | null {
  const { catalogue, study } = useLoaded();
  const kind = catalogue.kinds.find(({ name }) => name === path[0]);
  const details = kind && shapesAt(kind.shape, path.slice(2)).find(fileKeyOf);
  if (details?.type !== "table") return <p class="note">This table's settings are in the form of its analysis.</p>;

  const saved = Slot.saved(study, path);
  const slot = typeof saved.value === "string" ? saved.writtenWhole({ file: saved.value }) : saved;
  return (
    <div class="reading-options">
      <TableEditor shape={details} slot={slot} leading={["sheet", "range", "where", "missing"]} />
    </div>
  );
}
