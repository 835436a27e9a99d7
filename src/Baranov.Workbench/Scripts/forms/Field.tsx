import type { ComponentChildren, VNode } from "preact";
import { useId, useState } from "preact/hooks";
import type { Key } from "../server/types";
import { useLoaded } from "../state/store";
import { isSamePath } from "../state/values";
import { classes, labelOf } from "../words";
import { Editor } from "./Editor";
import { isWide, optionsOf } from "./shapes";
import type { Slot } from "./slot";

/** One key of a table: its name, its control and its help. A table that is not in use stays folded. */
export function Field({ declared, slot }: { declared: Key; slot: Slot }): VNode {
  const { name, help, shape, isRequired } = declared;
  const [isUnfolded, setUnfolded] = useState(isRequired);
  const label = labelOf(name);
  const isSet = slot.value !== undefined;
  const canFold = optionsOf(shape).slice(0, 1).some(isWide) && !isRequired;

  function clear(): void {
    slot.set(undefined);
    setUnfolded(false);
  }

  return (
    <FieldRow slot={slot} label={label} help={help} isRequired={isRequired && !isSet}>
      {canFold && (
        <button
          type="button"
          aria-label={`${isSet || isUnfolded ? "Clear" : "Set"} ${label}`}
          onClick={isSet || isUnfolded ? clear : () => setUnfolded(true)}
        >
          {isSet || isUnfolded ? "Clear" : "Set…"}
        </button>
      )}
      {(!canFold || isSet || isUnfolded) && (
        <Editor shape={shape} slot={slot} label={label} help={`${help} ${shape.expects}`} />
      )}
    </FieldRow>
  );
}

interface RowProps {
  slot: Slot;
  label: string;
  help: string;
  isRequired?: boolean;
  children: ComponentChildren;
}

export function FieldRow({ slot, label, help, isRequired, children }: RowProps): VNode {
  const id = useId();
  return (
    <fieldset class={classes("field", slot.value !== undefined && "is-set")} aria-label={label} aria-describedby={id}>
      <span class="name">
        {label} {isRequired && <small>needed</small>}
      </span>
      {children}
      <span class="help" id={id}>
        {help.replaceAll("`", "")}
      </span>
      <Comments slot={slot} />
      <SlotErrors slot={slot} />
    </fieldset>
  );
}

export function SlotErrors({ slot }: { slot: Slot }): VNode {
  const errors = useLoaded().study.errors.filter((error) => isSamePath(error.path, slot.path));
  return (
    <>
      {errors.map((error) => (
        <span class="wide error" key={error.text}>
          {error.text}
        </span>
      ))}
    </>
  );
}

/** What the study file's comments say about a setting. A draft marks its guesses in this way. */
export function Comments({ slot }: { slot: Slot }): VNode | null {
  const comments = useLoaded().study.comments.filter((comment) => isSamePath(comment.path, slot.path));
  if (comments.length === 0) return null;
  return <span class="wide comment">{comments.map((comment) => comment.text).join(" ")}</span>;
}
