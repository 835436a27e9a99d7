import type { VNode } from "preact";
import { Field } from "../forms/Field";
import { Slot } from "../forms/slot";
import { useLoaded } from "../state/store";

export function SharedSettings(): VNode {
  const { catalogue, study } = useLoaded();
  return (
    <>
      <h1>Whole study</h1>
      <p class="lead">Settings that every analysis shares.</p>
      {catalogue.shared.keys.map((key) => (
        <Field key={key.name} declared={key} slot={Slot.saved(study, [key.name])} />
      ))}
    </>
  );
}
