import type { VNode } from "preact";
import type { Analysis, Study, StudyError } from "../server/types";
import { link } from "../state/route";
import { useLoaded } from "../state/store";
import { startsWith } from "../state/values";
import { counted } from "../words";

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
  const analysis = study.analyses.find(({ kind, name }) => startsWith(error.path, [kind, name]));
  return analysis ? link("analysis", analysis.name) : link("text");
}

export function ErrorList({ errors }: { errors: StudyError[] }): VNode | null {
  const { study } = useLoaded();
  if (errors.length === 0) return null;
  return (
    <div class="warnings errors">
      {errors.slice(0, MOST_LISTED).map((error) => (
        <p key={error.where + error.text}>
          <a href={linkToError(study, error)}>{error.where}</a>: {error.text}
        </p>
      ))}
      {errors.length > MOST_LISTED && <p>And {counted(errors.length - MOST_LISTED, "more error")}.</p>}
    </div>
  );
}
