import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Menu } from "../forms/Menu";
import { parseNumber } from "../forms/numbers";
import { helpAt } from "../forms/shapes";
import { TextBox } from "../forms/TextBox";
import { get } from "../server/requests";
import type { Move, Slider } from "../server/types";
import { complain } from "../state/notices";
import { useLoaded } from "../state/store";
import { isSamePath } from "../state/values";
import { classes, labelOf } from "../words";

interface Props {
  analysis: string;
  moves: Move[];
  onMove: (moves: Move[]) => void;
}

/** The usual assumptions of an analysis, and a menu of its other numbers. */
export function Sliders({ analysis, moves, onMove }: Props): VNode {
  const { catalogue, study } = useLoaded();
  const kind = study.analyses.find(({ name }) => name === analysis)?.kind;
  const shape = catalogue.kinds.find(({ name }) => name === kind)?.shape ?? catalogue.shared;
  const [sliders, setSliders] = useState<Slider[] | null>(null);
  const [added, setAdded] = useState<string[]>([]);

  useEffect(() => void get<Slider[]>("sliders", { analysis }).then(setSliders, complain), [analysis, study.stamp]);

  const isShown = (slider: Slider): boolean => slider.isUsual || added.includes(nameOf(slider));
  const others = sliders?.filter((slider) => !isShown(slider)).map(nameOf) ?? [];

  function move({ path, saved }: Slider, value: number | undefined): void {
    const rest = moves.filter((other) => !isSamePath(other.path, path));
    onMove(value === undefined || value === saved ? rest : [...rest, { path, value }]);
  }

  return (
    <>
      {sliders?.length === 0 && <p>This analysis assumes no value that a slider could move.</p>}
      {sliders?.filter(isShown).map((slider) => (
        <OneSlider
          key={nameOf(slider)}
          slider={slider}
          help={helpAt(shape, slider.path)}
          moved={moves.find(({ path }) => isSamePath(path, slider.path))?.value}
          onMove={(value) => move(slider, value)}
        />
      ))}
      {others.length > 0 && (
        <Menu
          label="Add a slider"
          value=""
          choices={[{ value: "", label: "Add a slider…" }, ...others]}
          onChoose={(name) => setAdded([...added, name])}
        />
      )}
    </>
  );
}

function nameOf({ path }: Slider): string {
  return labelOf(path.join(" › "));
}

interface OneProps {
  slider: Slider;
  help: string;
  moved: number | undefined;
  onMove: (value: number | undefined) => void;
}

function OneSlider({ slider, help, moved, onMove }: OneProps): VNode {
  const { saved, start, least, most, step } = slider;
  const name = nameOf(slider);
  return (
    <div class={classes("slider", moved !== undefined && "moved")}>
      <strong>{name}</strong>
      <TextBox
        label={`${name}, exactly`}
        text={String(moved ?? saved ?? "")}
        isShort
        onEnter={(text) => onMove(text === "" ? undefined : parseNumber(text))}
      />
      <input
        type="range"
        aria-label={name}
        min={least}
        max={most}
        step={step}
        value={moved ?? start}
        onInput={(event) => onMove(event.currentTarget.valueAsNumber)}
      />
      <small>
        {help.replace(/\. .*/, ".")} {saved === null ? "Moving this sets one known value." : `Saved: ${saved}.`}
      </small>
    </div>
  );
}
