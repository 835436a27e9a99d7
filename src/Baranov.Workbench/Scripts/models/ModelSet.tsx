import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { EditorProps } from "../forms/Editor";
import { EntryName } from "../forms/MapEditor";
import { Slot } from "../forms/slot";
import { TableEditor } from "../forms/TableEditor";
import type { MapShape, TableShape, Value } from "../server/types";
import { useLoaded } from "../state/store";
import { keysOf, startsWith, unusedName } from "../state/values";
import { classes, labelOf } from "../words";
import { QuantitySketch } from "./QuantitySketch";

/** The models side by side, so that their differences show. One at a time opens for editing. */
export function ModelSet({ shape, slot, label }: EditorProps<MapShape>): VNode {
  const { study } = useLoaded();
  const [opened, setOpened] = useState<string | null>(null);
  const model = shape.entry as TableShape;
  const names = keysOf(slot.value);
  const analysis = Slot.saved(study, slot.path.slice(0, 2));

  // The columns are what any model sets, and what the analysis has them all estimate.
  const isEstimated = (value: Value | undefined): boolean => typeof value === "string" || Array.isArray(value);
  const inUse = model.keys.filter(
    (key) =>
      names.some((name) => slot.at(name).at(key.name).value !== undefined) || isEstimated(analysis.at(key.name).value),
  );
  const quantities = (inUse.length > 0 ? inUse : model.keys.slice(0, 2)).map((key) => key.name);

  function add(wanted: string, value: Value): void {
    const name = unusedName(wanted, names);
    slot.at(name).set(value);
    setOpened(name);
  }

  return (
    <div class="wide model-set">
      {names.length > 0 && (
        <table aria-label={label}>
          <thead>
            <tr>
              <th scope="col">Model</th>
              {quantities.map((quantity) => (
                <th scope="col" key={quantity}>
                  {labelOf(quantity)}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          {names.map((name) => (
            <Model
              key={name}
              name={name}
              shape={model}
              slot={slot.at(name).keptWhenEmpty()}
              analysis={analysis}
              quantities={quantities}
              isOpen={name === opened}
              onToggle={() => setOpened(name === opened ? null : name)}
              onCopy={(value) => add(name, value)}
            />
          ))}
        </table>
      )}
      <button type="button" onClick={() => add(`m${names.length + 1}`, {})}>
        Add a model
      </button>
    </div>
  );
}

interface ModelProps {
  name: string;
  shape: TableShape;
  slot: Slot;
  /** Where the quantities that the model does not set come from. */
  analysis: Slot;
  quantities: string[];
  isOpen: boolean;
  onToggle: () => void;
  onCopy: (value: Value) => void;
}

function Model({ name, shape, slot, analysis, quantities, isOpen, onToggle, onCopy }: ModelProps): VNode {
  const hasError = useLoaded().study.errors.some((error) => startsWith(error.path, slot.path));
  return (
    <tbody class={classes(isOpen && "open", hasError && "has-error")}>
      <tr>
        <td>
          <EntryName slot={slot} name={name} />
        </td>
        {quantities.map((quantity) => (
          <td key={quantity}>
            <QuantitySketch slot={slot.at(quantity)} inherited={analysis.at(quantity).value} />
          </td>
        ))}
        <td class="actions">
          <button
            type="button"
            class="disclosure"
            aria-label={`Edit ${name}`}
            aria-expanded={isOpen}
            onClick={onToggle}
          >
            Edit
          </button>
          <button type="button" class="quiet" aria-label={`Copy ${name}`} onClick={() => onCopy(slot.value ?? {})}>
            Copy
          </button>
          <button type="button" class="quiet" aria-label={`Remove ${name}`} onClick={() => slot.set(undefined)}>
            Remove
          </button>
        </td>
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={quantities.length + 2}>
            <TableEditor shape={shape} slot={slot} leading={quantities} />
          </td>
        </tr>
      )}
    </tbody>
  );
}
