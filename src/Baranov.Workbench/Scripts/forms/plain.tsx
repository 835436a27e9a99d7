import type { VNode } from "preact";
import type { TextShape } from "../server/types";
import { useLoaded } from "../state/store";
import { described } from "../state/values";
import type { EditorProps } from "./Editor";
import { Menu } from "./Menu";
import { parseNumber, parseNumbers } from "./numbers";
import { suggestionsFor } from "./suggestions";
import { TextBox } from "./TextBox";

/** The controls for single values. One that is left empty takes its key out of the study. */

const NOT_SET = { value: "", label: "Not set" };

export function NumberEditor({ slot, label }: EditorProps): VNode {
  const enter = (text: string): void => slot.set(text === "" ? undefined : parseNumber(text));
  return <TextBox label={label} text={described(slot.value)} isShort onEnter={enter} />;
}

export function NumbersEditor({ slot, label }: EditorProps): VNode {
  const enter = (text: string): void => slot.set(text === "" ? undefined : parseNumbers(text));
  return <TextBox label={label} text={described(slot.value)} placeholder="Numbers, with commas" onEnter={enter} />;
}

export function FlagEditor({ slot, label }: EditorProps): VNode {
  const choices = [NOT_SET, { value: "true", label: "Yes" }, { value: "false", label: "No" }];
  const choose = (choice: string): void => slot.set(choice === "" ? undefined : choice === "true");
  return <Menu label={label} value={described(slot.value)} choices={choices} onChoose={choose} />;
}

export function TextEditor({ shape, slot, label, help }: EditorProps<TextShape>): VNode {
  const loaded = useLoaded();
  const text = described(slot.value);
  const enter = (entered: string): void => slot.set(entered === "" ? undefined : entered);
  if (shape.choices.length > 0)
    return <Menu label={label} value={text} choices={[NOT_SET, ...shape.choices]} onChoose={enter} />;

  return <TextBox label={label} text={text} suggestions={suggestionsFor(loaded, shape, slot, help)} onEnter={enter} />;
}
