import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Shape, Value } from "../server/types";
import { described, valueAt } from "../state/values";
import { Editor, type EditorProps } from "./Editor";
import { Menu } from "./Menu";
import { fileKeyOf, hasType, nameOf, optionsOf } from "./shapes";
import type { Slot } from "./slot";

/** A setting that has several forms: a menu of them, and the control for the one that is chosen. */
export function EitherEditor(props: EditorProps): VNode {
  const { shape, slot, label } = props;
  const options = optionsOf(shape);
  const saved = options.findIndex((option) => hasType(option, slot.value));
  const [position, choose] = useChosenForm(slot, saved < 0 ? undefined : saved, 0);
  const option = options[position] ?? shape;

  function change(to: number): void {
    const carried = carriedOver(slot.value, option, options[to] ?? shape);
    if (carried !== undefined) slot.set(carried);
    choose(to);
  }

  return (
    <>
      <span class="form-menu">
        <Menu
          label={`Form of ${label}`}
          value={String(position)}
          choices={options.map((one, index) => ({ value: String(index), label: nameOf(one) }))}
          onChoose={(choice) => change(Number(choice))}
        />
      </span>
      <FormEditor {...props} key={position} shape={option} />
    </>
  );
}

/** The control for one form of a setting. The saved value holds until one is entered in this form. */
export function FormEditor(props: EditorProps & { isBlank?: boolean }): VNode {
  const { shape, slot, isBlank } = props;
  const isOtherForm = slot.value !== undefined && (isBlank || !hasType(shape, slot.value));
  return (
    <>
      <Editor {...props} slot={isOtherForm ? slot.showing(undefined) : slot} />
      {isOtherForm && <span class="wide note">Until you fill this in, it is still {described(slot.value)}.</span>}
    </>
  );
}

/** The form that was chosen from the menu holds until the value changes. The value's own form then does. */
export function useChosenForm<Form>(slot: Slot, saved: Form | undefined, usual: Form): [Form, (form: Form) => void] {
  const now = JSON.stringify(slot.value);
  const [chosen, setChosen] = useState<{ form: Form; over: string } | null>(null);
  const holds = chosen !== null && chosen.over === now;
  if (chosen && !holds) setChosen(null);
  return [holds ? chosen.form : (saved ?? usual), (form) => setChosen({ form, over: now })];
}

/** The same value in another form, where there is one. */
function carriedOver(value: Value | undefined, from: Shape, to: Shape): Value | undefined {
  if (value === undefined || !hasType(from, value)) return undefined;
  if (to.type === "list" && hasType(to.item, value)) return [value];

  const [fromKey, toKey] = [fileKeyOf(from), fileKeyOf(to)];
  if (toKey && from.use === "File") return { [toKey.name]: value };
  return fromKey && to.use === "File" ? valueAt(value, [fromKey.name]) : undefined;
}
