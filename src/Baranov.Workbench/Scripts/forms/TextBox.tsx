import type { VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { messageOf } from "../server/requests";
import { complain } from "../state/notices";
import { classes } from "../words";

interface Props {
  label: string;
  text: string;
  /** Takes the text once it is finished. It may throw the reason why the text will not do. */
  onEnter: (text: string) => void;
  placeholder?: string;
  suggestions?: string[];
  isRequired?: boolean;
  isShort?: boolean;
}

/** Text that has been typed and not yet entered, and what the box held before. */
interface Draft {
  typed: string;
  over: string;
}

/** A box whose text is entered by Enter or by leaving it, and put back by Escape. */
export function TextBox({ label, text, onEnter, placeholder, suggestions = [], isRequired, isShort }: Props): VNode {
  const id = useId();
  const draft = useRef<Draft | null>(null);
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);

  function type(now: string, isPicked: boolean): void {
    draft.current = { typed: now, over: draft.current?.over ?? text };
    setTyped(now);
    if (isPicked && suggestions.includes(now)) enter();
  }

  function discard(): void {
    draft.current = null;
    setTyped(null);
    setFault(null);
  }

  function enter(): void {
    if (!draft.current) return;
    const entered = draft.current.typed.trim();
    const isNew = entered !== text && (entered !== "" || !isRequired);
    try {
      if (isNew && draft.current.over !== text) offerChoice(entered);
      else if (isNew) onEnter(entered);
      discard();
    } catch (error) {
      setFault(messageOf(error));
    }
  }

  function offerChoice(entered: string): void {
    const message = `${label} was changed elsewhere while you typed, so “${entered}” was not saved.`;
    complain(message, { label: "Use what I typed", perform: () => onEnter(entered) });
  }

  return (
    <span class={classes("box", isShort && "short")}>
      <input
        type="text"
        class={classes(typed !== null && "typing")}
        aria-label={label}
        aria-invalid={fault !== null}
        autocomplete="off"
        spellcheck={false}
        list={suggestions.length > 0 ? id : undefined}
        placeholder={placeholder}
        value={typed ?? text}
        onInput={(event) =>
          type(event.currentTarget.value, [undefined, "insertReplacementText"].includes(event.inputType))
        }
        onBlur={enter}
        onKeyDown={(event) => {
          if (event.key === "Enter") enter();
          if (event.key === "Escape") discard();
        }}
      />
      <datalist id={id}>
        {suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      {fault && (
        <span class="error" role="alert">
          {fault}
        </span>
      )}
    </span>
  );
}
