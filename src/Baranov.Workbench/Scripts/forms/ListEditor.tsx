import type { VNode } from "preact";
import type { ListShape } from "../server/types";
import { Editor, type EditorProps } from "./Editor";

/** A control for each item, and an empty one for the next. */
export function ListEditor({ shape, slot, label, help }: EditorProps<ListShape>): VNode {
  const count = Array.isArray(slot.value) ? slot.value.length : 0;
  const positions = Array.from({ length: count + 1 }, (_, position) => position);
  return (
    <div class="wide nested">
      {positions.map((position) => (
        <div class="entry" key={position}>
          <span class="kind">{position < count ? position + 1 : "New"}</span>
          <Editor shape={shape.item} slot={slot.item(position)} label={`${label}, item ${position + 1}`} help={help} />
          {position < count && (
            <button type="button" class="quiet" onClick={() => slot.item(position).set(undefined)}>
              Remove
            </button>
          )}
        </div>
      ))}
    </div>
  );
}
