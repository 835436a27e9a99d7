import type { VNode } from "preact";
import type { EditorProps } from "../forms/Editor";
import { FormEditor, useChosenForm } from "../forms/EitherEditor";
import { Menu } from "../forms/Menu";
import { optionsOf } from "../forms/shapes";
import type { Shape, Value } from "../server/types";

/** One way to give a model quantity: by the value that says all, or by a control of some type. */
interface Form {
  label: string;
  value?: Value;
  type?: Shape["type"];
}

const NOT_SET: Form = { label: "Not set" };

const FORMS: Form[] = [
  NOT_SET,
  { label: "Known", type: "number" },
  { label: "Estimated once", value: "constant" },
  { label: "Estimated by year", value: "year" },
  { label: "Estimated by period", type: "list" },
  { label: "Estimated by age", value: "age" },
  { label: "Name or formula", type: "text" },
  { label: "In detail", type: "table" },
];

/** A rate or proportion of a tag model, which may be known or estimated in several ways. */
export function QuantityEditor(props: EditorProps): VNode {
  const { shape, slot, label, help } = props;
  const options = optionsOf(shape);
  const saved = formOf(slot.value);
  const [form, choose] = useChosenForm(slot, saved, NOT_SET);
  const option = options.find(({ type }) => type === form.type);

  function change(chosenLabel: string): void {
    const chosen = FORMS.find((one) => one.label === chosenLabel) ?? NOT_SET;
    if (chosen.type === undefined) slot.set(chosen.value);
    choose(chosen);
  }

  return (
    <>
      <span class="form-menu">
        <Menu label={`Form of ${label}`} value={form.label} choices={FORMS.map((one) => one.label)} onChoose={change} />
      </span>
      {option && (
        <FormEditor
          {...props}
          key={form.label}
          shape={option}
          isBlank={form !== saved}
          help={`${help} [periods] [ages]`}
        />
      )}
    </>
  );
}

function formOf(value: Value | undefined): Form | undefined {
  if (value === undefined) return NOT_SET;
  const types: Record<string, Shape["type"]> = { number: "number", string: "text", object: "table" };
  const type = Array.isArray(value) ? "list" : types[typeof value];
  return FORMS.find((form) => form.value === value) ?? FORMS.find((form) => form.type === type);
}
