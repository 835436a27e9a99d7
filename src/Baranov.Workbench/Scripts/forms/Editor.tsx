import type { VNode } from "preact";
import { ModelSet } from "../models/ModelSet";
import { PeriodEditor } from "../models/PeriodEditor";
import { QuantityEditor } from "../models/QuantityEditor";
import type { Shape } from "../server/types";
import { described } from "../state/values";
import { EitherEditor } from "./EitherEditor";
import { ListEditor } from "./ListEditor";
import { MapEditor } from "./MapEditor";
import { FlagEditor, NumberEditor, NumbersEditor, TextEditor } from "./plain";
import { hasType } from "./shapes";
import type { Slot } from "./slot";
import { TableEditor } from "./TableEditor";

export interface EditorProps<S extends Shape = Shape> {
  shape: S;
  slot: Slot;
  /** What a screen reader calls the control. */
  label: string;
  help: string;
}

/** The control for any setting, chosen by its shape alone. */
export function Editor(props: EditorProps): VNode {
  const { shape, slot } = props;
  const isOfItsType = hasType(shape.type === "table" ? { ...shape, knownBy: null } : shape, slot.value);
  if (slot.value !== undefined && !isOfItsType) return <Misfit slot={slot} />;

  if (shape.use === "ModelQuantity") return <QuantityEditor {...props} />;
  if (shape.use === "Periods") return <PeriodEditor {...props} />;
  switch (shape.type) {
    case "number":
      return <NumberEditor {...props} />;
    case "flag":
      return <FlagEditor {...props} />;
    case "text":
      return <TextEditor {...props} shape={shape} />;
    case "list":
      return shape.item.type === "number" ? <NumbersEditor {...props} /> : <ListEditor {...props} shape={shape} />;
    case "either":
      return <EitherEditor {...props} />;
    case "map":
      return shape.entry.use === "Model" ? (
        <ModelSet {...props} shape={shape} />
      ) : (
        <MapEditor {...props} shape={shape} />
      );
    case "table":
      return (
        <div class="wide nested">
          <TableEditor shape={shape} slot={slot} />
        </div>
      );
  }
}

/** A value that its key cannot hold. */
export function Misfit({ slot }: { slot: Slot }): VNode {
  return (
    <span>
      <code>{described(slot.value)}</code>{" "}
      <button type="button" onClick={() => slot.set(undefined)}>
        Remove
      </button>
    </span>
  );
}
