import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { ErrorList, errorsOfAnalysis } from "../analyses/errors";
import { Paragraphs } from "../report/SectionView";
import { SortableTable } from "../report/SortableTable";
import type { Analysis, Move } from "../server/types";
import { useLoaded } from "../state/store";
import { save } from "../state/study";
import { classes } from "../words";
import { type Refit, Refitter } from "./refitter";
import { Sliders } from "./Sliders";

export function ExploreScreen({ analysis }: { analysis: Analysis }): VNode {
  const errors = errorsOfAnalysis(useLoaded().study, analysis);
  return (
    <>
      <h1>
        {analysis.title} <span class="kind">What if the assumptions were different?</span>
      </h1>
      {errors.length > 0 && <p class="lead">Mend these errors first.</p>}
      {errors.length > 0 ? <ErrorList errors={errors} /> : <Explorer analysis={analysis.name} />}
    </>
  );
}

function Explorer({ analysis }: { analysis: string }): VNode {
  const { stamp } = useLoaded().study;
  const [moves, setMoves] = useState<Move[]>([]);
  const [refit, setRefit] = useState<Refit | null>(null);
  const refitter = useMemo(() => new Refitter(analysis, setRefit), [analysis]);

  useLayoutEffect(() => refitter.ask(moves), [refitter, moves, stamp]);
  useEffect(() => () => refitter.stop(), [refitter]);

  return (
    <div class="explorer">
      <div class="sliders">
        <Sliders analysis={analysis} moves={moves} onMove={setMoves} />
        <p class="buttons">
          <button
            type="button"
            class="primary"
            disabled={moves.length === 0}
            onClick={() => save("keep", { analysis, moves })}
          >
            Keep as a scenario
          </button>
          <button type="button" disabled={moves.length === 0} onClick={() => setMoves([])}>
            Reset
          </button>
        </p>
        <p class="note">
          Nothing is saved until you keep it. Slow checks, such as restarts and retrospectives, are left out here.
        </p>
      </div>
      <div class={classes("pictures", refit?.moves !== moves && "behind")} aria-busy={refit?.moves !== moves}>
        {refit ? <Pictures {...refit} /> : <p class="note">Fitting the saved study…</p>}
      </div>
    </div>
  );
}

function Pictures({ comparison, failure = "" }: Refit): VNode {
  if (!comparison) return <Paragraphs look="warnings" lines={[failure]} />;

  const { figures, finding, warnings, table } = comparison;
  return (
    <>
      <div class="plots">
        {figures.map(({ source, title, caption, width, height }) => (
          <img key={title} src={source} alt={caption} width={width} height={height} />
        ))}
        <div>
          <Paragraphs look="findings" lines={finding ? [finding] : []} />
          <Paragraphs look="warnings" lines={warnings} />
        </div>
      </div>
      {table.rows.length > 0 && <SortableTable table={table} />}
    </>
  );
}
