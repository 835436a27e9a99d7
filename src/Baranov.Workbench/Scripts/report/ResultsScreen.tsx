import type { VNode } from "preact";
import { ErrorList } from "../analyses/errors";
import { address } from "../server/requests";
import type { Section } from "../server/types";
import { link } from "../state/route";
import { progress, results, startRun } from "../state/run";
import { useLoaded, useStore } from "../state/store";
import { counted } from "../words";
import { SectionView } from "./SectionView";

const DOWNLOADS = [
  { name: "report.html", label: "Report" },
  { name: "report.docx", label: "Word" },
  { name: "results.xlsx", label: "Excel" },
];

/** One analysis's results or, where there are several and none is named, the finding of each. */
export function ResultsScreen({ name }: { name: string }): VNode {
  const { study } = useLoaded();
  const latest = useStore(results);
  const isRunning = useStore(progress) !== null;
  if (!latest) return <NoResults isRunning={isRunning} />;

  const section = latest.analyses.find((analysis) => analysis.name === name || latest.analyses.length === 1);
  return (
    <>
      <div class="screen-head">
        <h1>
          {section?.title ?? "Findings"} <span class="kind">{section?.kind}</span>
        </h1>
        <span class="kind">Download</span>
        {DOWNLOADS.map((file) => (
          <a key={file.name} class="button" href={address("download", { name: file.name })} download={file.name}>
            {file.label}
          </a>
        ))}
      </div>
      {latest.stamp !== study.stamp && (
        <p class="warnings stale" role="status">
          <strong>Out of date.</strong> The study or its data have changed since these results.{" "}
          <button type="button" disabled={isRunning} onClick={startRun}>
            Run again
          </button>
        </p>
      )}
      <ErrorList errors={study.errors} />
      {section ? <SectionView key={latest.run} section={section} /> : <Overview sections={latest.analyses} />}
    </>
  );
}

function NoResults({ isRunning }: { isRunning: boolean }): VNode {
  const { study } = useLoaded();

  function advice(): VNode | string {
    if (isRunning) return "The study is running. Its results will appear here.";
    if (study.analyses.length === 0) return <a href={link("start")}>Start with your data, or an example.</a>;
    return study.errors.length > 0 ? "Mend these errors, and then run the study." : "There are none yet. Press Run.";
  }

  return (
    <>
      <h1>Results</h1>
      <p class="lead">{advice()}</p>
      {study.analyses.length > 0 && <ErrorList errors={study.errors} />}
    </>
  );
}

function Overview({ sections }: { sections: Section[] }): VNode {
  return (
    <dl>
      {sections.map(({ name, title, kind, findings, warnings, failure }) => (
        <div key={name}>
          <dt>
            <a href={link("results", name)}>{title}</a>
            <span class="kind">{kind}</span>
          </dt>
          <dd>
            {findings[0]} {failure && <span class="flag">Not finished: {failure} </span>}
            {warnings.length > 0 && (
              <a class="flag" href={link("results", name)}>
                {counted(warnings.length, "warning")}
              </a>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
