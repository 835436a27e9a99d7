import type { VNode } from "preact";
import { Advice } from "../data/Advice";
import type { Analysis, Study, StudyError } from "../server/types";
import { link, route } from "../state/route";
import { useLoaded } from "../state/store";
import { startsWith } from "../state/values";
import { counted, labelOf } from "../words";

const MOST_LISTED = 4;

/** Those in its settings, and those in its tables. */
export function errorsOfAnalysis(study: Study, { kind, name }: Analysis): StudyError[] {
  return study.errors.filter((error) => {
    const table = error.table === null ? undefined : study.tables[error.table];
    return startsWith(table?.path ?? error.path, [kind, name]);
  });
}

/** The screen on which an error can be mended. */
export function linkToError(study: Study, error: StudyError): string {
  if (error.table !== null) return link("data", error.table);
  const analysis = analysisOf(study, error);
  return analysis ? link("analysis", analysis.name) : link("text");
}

function analysisOf(study: Study, error: StudyError): Analysis | undefined {
  return study.analyses.find(({ kind, name }) => startsWith(error.path, [kind, name]));
}

/** A setting is named as its form names it, unless the file's own text is in view. */
function placeOf(study: Study, error: StudyError): string {
  const analysis = analysisOf(study, error);
  if (!analysis || !error.path || route.value.screen === "text") return error.where;
  return [analysis.title, ...error.path.slice(2).map(labelOf)].join(" › ");
}

export function ErrorList({ errors }: { errors: StudyError[] }): VNode | null {
  const { study } = useLoaded();
  if (errors.length === 0) return null;
  return (
    <div class="warnings errors">
      {errors.slice(0, MOST_LISTED).map((error) => (
        <p key={error.where + error.text}>
          <a href={linkToError(study, error)}>{placeOf(study, error)}</a>:{" "}
          <Advice text={error.text} table={study.tables[error.table ?? -1]} />
        </p>
      ))}
      {errors.length > MOST_LISTED && <p>And {counted(errors.length - MOST_LISTED, "more error")}.</p>}
    </div>
  );
}
