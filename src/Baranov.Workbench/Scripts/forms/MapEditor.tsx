import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { MapShape } from "../server/types";
import { useLoaded } from "../state/store";
import { described, keysOf, startsWith } from "../state/values";
import { Editor, type EditorProps } from "./Editor";
import { Comments, SlotErrors } from "./Field";
import type { Slot } from "./slot";
import { headingsNear } from "./suggestions";
import { TextBox } from "./TextBox";

/** Entries whose names the user chooses, such as surveys, or values by year. */
export function MapEditor(props: EditorProps<MapShape>): VNode {
  const { shape, slot, label, help } = props;
  const { study } = useLoaded();
  const saved = keysOf(slot.value);

  // A name with no value cannot be written down, so it waits here for one.
  const [waiting, setWaiting] = useState<string[]>([]);
  const [newest, setNewest] = useState<string | null>(null);
  const names = [...new Set([...saved, ...waiting])];
  const forget = (name: string): void => setWaiting(waiting.filter((other) => other !== name));
  for (const name of waiting) if (saved.includes(name)) forget(name);

  function add(name: string): void {
    if (names.includes(name)) throw new Error(`“${name}” is already here.`);
    if (shape.entry.type === "table") slot.at(name).set({});
    else setWaiting([...waiting, name]);
    setNewest(name);
  }

  function remove(name: string): void {
    forget(name);
    slot.at(name).set(undefined);
  }

  return (
    <div class="wide nested">
      {names.map((name) => (
        <Entry {...props} key={name} name={name} startsOpen={name === newest || names.length === 1} onRemove={remove} />
      ))}
      <div class="entry">
        <TextBox
          label={`Add to ${label}`}
          text=""
          placeholder={shape.hasWholeKeys ? "Add a year or age…" : "Add a name…"}
          suggestions={/heading/.test(help) ? headingsNear(study, slot) : []}
          onEnter={add}
        />
      </div>
    </div>
  );
}

interface EntryProps extends EditorProps<MapShape> {
  name: string;
  startsOpen: boolean;
  onRemove: (name: string) => void;
}

function Entry({ shape, slot: map, label, help, name, startsOpen, onRemove }: EntryProps): VNode {
  const isTable = shape.entry.type === "table";
  const slot = isTable ? map.at(name).keptWhenEmpty() : map.at(name);
  const hasError = useLoaded().study.errors.some((error) => startsWith(error.path, slot.path));
  const [isOpen, setOpen] = useState(startsOpen || hasError);

  return (
    <div class="entry">
      <EntryName slot={slot} name={name} />
      {isTable && (
        <button type="button" class="disclosure summary" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {described(slot.value) || "Nothing set"}
        </button>
      )}
      <button type="button" class="quiet" aria-label={`Remove ${name}`} onClick={() => onRemove(name)}>
        Remove
      </button>
      {(isOpen || !isTable) && <Editor shape={shape.entry} slot={slot} label={`${label}, ${name}`} help={help} />}
      <Comments slot={slot} />
      <SlotErrors slot={slot} />
    </div>
  );
}

export function EntryName({ slot, name }: { slot: Slot; name: string }): VNode {
  if (!slot.canRename) return <span class="box fixed-name">{name}</span>;
  return <TextBox label={`Name of ${name}`} text={name} isRequired onEnter={(other) => void slot.rename(other)} />;
}
