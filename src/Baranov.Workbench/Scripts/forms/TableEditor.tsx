import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Key, TableShape } from "../server/types";
import { keysOf } from "../state/values";
import { counted } from "../words";
import { Misfit } from "./Editor";
import { Field, FieldRow } from "./Field";
import { optionsOf, takesFile } from "./shapes";
import type { Slot } from "./slot";

/** A table with no more keys than this shows them all. */
const FEW_KEYS = 6;

interface Props {
  shape: TableShape;
  slot: Slot;
  /** Keys to show at first, even if they are not set. */
  leading?: string[];
}

/** A field for each key. Those in use come first, and the rest are a click away. */
export function TableEditor({ shape: declared, slot, leading = [] }: Props): VNode {
  const shape = asFilled(declared, slot);
  const [showsRest, setShowsRest] = useState(false);
  const [sought, setSought] = useState("");
  const present = keysOf(slot.value);

  // A field stays where it is while it can be seen, or it would jump away as it is set or cleared.
  const first = useRef(new Set(keysToStartWith(shape, slot))).current;
  if (!showsRest) for (const name of [...present, ...leading]) first.add(name);

  const rest = shape.keys.filter((key) => !first.has(key.name));
  const unknown = present.filter((name) => !shape.keys.some((key) => key.name === name));
  const matches = ({ name, help }: Key): boolean =>
    `${name} ${name.replaceAll("_", " ")} ${help}`.toLowerCase().includes(sought.trim().toLowerCase());
  const fieldOf = (key: Key): VNode => <Field key={key.name} declared={key} slot={slot.at(key.name)} />;

  return (
    <>
      {unknown.map((name) => (
        <FieldRow key={name} slot={slot.at(name)} label={name} help="Baranov has no such setting here.">
          <Misfit slot={slot.at(name)} />
        </FieldRow>
      ))}
      {withLongLast(shape.keys.filter((key) => first.has(key.name))).map(fieldOf)}
      {rest.length > 0 && (
        <div class="more">
          <button type="button" class="disclosure" aria-expanded={showsRest} onClick={() => setShowsRest(!showsRest)}>
            {counted(rest.length, "more setting")}
          </button>
          {showsRest && rest.length > FEW_KEYS && (
            <input
              type="search"
              class="typing"
              aria-label="Find a setting"
              placeholder="Find a setting"
              value={sought}
              onInput={(event) => setSought(event.currentTarget.value)}
            />
          )}
        </div>
      )}
      {showsRest && rest.filter(matches).map(fieldOf)}
      {showsRest && !rest.some(matches) && <p class="note">No other setting mentions that.</p>}
    </>
  );
}

/** Once another program's file is named, nothing else is needed. */
function asFilled(shape: TableShape, slot: Slot): TableShape {
  const isFilled = shape.filledBy !== null && keysOf(slot.value).includes(shape.filledBy);
  return isFilled ? { ...shape, keys: shape.keys.map((key) => ({ ...key, isRequired: false })) } : shape;
}

/** A new analysis asks for its data, and for whatever has no default. */
function keysToStartWith(shape: TableShape, slot: Slot): string[] {
  const isAnalysis = slot.path.length === 2;
  const isNew = keysOf(slot.value).length === 0;
  const isAskedFor = (key: Key): boolean => takesFile(key.shape) || /no default|needed/i.test(key.help);
  const leads = (key: Key): boolean =>
    key.isRequired ||
    key.name === shape.knownBy ||
    (isNew && (shape.keys.length <= FEW_KEYS || (isAnalysis && isAskedFor(key))));
  return shape.keys.filter(leads).map((key) => key.name);
}

/** A set of models or surveys would push the single values out of sight. */
function withLongLast(keys: Key[]): Key[] {
  const isLong = (key: Key): boolean =>
    optionsOf(key.shape).some((option) => option.type === "map" && option.entry.type === "table");
  return [...keys.filter((key) => !isLong(key)), ...keys.filter(isLong)];
}
