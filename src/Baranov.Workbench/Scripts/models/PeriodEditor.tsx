import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { EditorProps } from "../forms/Editor";
import { NumbersEditor } from "../forms/plain";
import { useLoaded } from "../state/store";
import { classes } from "../words";
import { periodsOf, spanOf, startsIn, toggled, yearsAround } from "./periods";

/** The years in which periods start: typed as a list, or picked on a timeline of the data's years. */
export function PeriodEditor(props: EditorProps): VNode {
  const { slot, label } = props;
  const years = yearsAround(useLoaded().study, slot);
  const starts = startsIn(slot.value);
  const toggle = (year: number): void => slot.set(toggled(starts, year, years));
  return (
    <>
      <NumbersEditor {...props} label={`${label}: years in which a period starts`} />
      {years.length > 1 && <Timeline label={label} years={years} starts={starts} onToggle={toggle} />}
    </>
  );
}

interface TimelineProps {
  label: string;
  years: number[];
  starts: number[];
  onToggle: (year: number) => void;
}

/** One stop of the Tab key. The arrow keys move along it. */
function Timeline({ label, years, starts, onToggle }: TimelineProps): VNode {
  const [focused, setFocused] = useState(1);
  const periods = periodsOf(starts, years);

  function move(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const targets: Record<string, number> = {
      ArrowLeft: focused - 1,
      ArrowRight: focused + 1,
      Home: 1,
      End: years.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll("button")[target]?.focus();
  }

  return (
    <div class="wide">
      <div class="timeline" role="toolbar" aria-label={`Periods of ${label}`} onKeyDown={move}>
        {years.map((year, position) => {
          const period = periods.findLastIndex(({ first }) => first <= year);
          const isStart = position > 0 && periods[period]?.first === year;
          return (
            <button
              type="button"
              key={year}
              class={classes(period % 2 === 1 && "other")}
              aria-label={`A period starts in ${year}`}
              aria-pressed={isStart}
              disabled={position === 0}
              tabIndex={position === Math.min(focused, years.length - 1) ? 0 : -1}
              onFocus={() => setFocused(position)}
              onClick={() => onToggle(year)}
            >
              <span>{year}</span>
            </button>
          );
        })}
      </div>
      <p class="note">
        {periods.map(spanOf).join(", ")}. Click a year to start a period there, or to join it to the last.
      </p>
    </div>
  );
}
