import type { VNode } from "preact";
import type { Slot } from "../forms/slot";
import type { Value } from "../server/types";
import { useLoaded } from "../state/store";
import { described, valueAt } from "../state/values";
import { classes, counted } from "../words";
import { periodsOf, spanOf, startsIn, yearsAround } from "./periods";

/** How a model treats one quantity, at a glance: a bar for each period, or else its value in words. */
export function QuantitySketch({ slot, inherited }: { slot: Slot; inherited: Value | undefined }): VNode {
  const { study } = useLoaded();
  const years = yearsAround(study, slot);
  const value = slot.value ?? inherited;
  const named = typeof value === "string" ? valueAt(study.settings ?? {}, ["periods", value]) : undefined;
  const starts = startsOf(named ?? value, years);
  const style = classes("sketch", slot.value === undefined && "inherited");
  if (!starts || years.length < 2) return <span class={style}>{described(value) || "default"}</span>;

  const periods = periodsOf(starts, years);
  return (
    <span class={style} title={periods.map(spanOf).join(", ")}>
      <span class="bars" aria-hidden="true">
        {periods.map(({ first, last }) => (
          <span key={first} style={{ flexGrow: last - first + 1 }} />
        ))}
      </span>
      {typeof value === "string" ? value : counted(periods.length, "period")}
    </span>
  );
}

function startsOf(value: Value | undefined, years: number[]): number[] | null {
  if (value === "year") return years;
  if (value === "constant") return [];
  return Array.isArray(value) ? startsIn(value) : null;
}
