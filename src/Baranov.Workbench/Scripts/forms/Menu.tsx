import type { VNode } from "preact";

export interface Choice {
  value: string;
  label: string;
}

interface Props {
  label: string;
  value: string;
  choices: (Choice | string)[];
  onChoose: (value: string) => void;
}

/** A menu that shows its value even if that is none of the choices. */
export function Menu({ label, value, choices, onChoose }: Props): VNode {
  const all = choices.map((choice) => (typeof choice === "string" ? { value: choice, label: choice } : choice));
  if (!all.some((choice) => choice.value === value)) all.push({ value, label: value });
  return (
    <select aria-label={label} value={value} onChange={(event) => onChoose(event.currentTarget.value)}>
      {all.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
