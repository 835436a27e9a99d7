import type { ComponentChildren, VNode } from "preact";
import { errorsOfAnalysis } from "../analyses/errors";
import { link, type Screen } from "../state/route";
import { results as resultsStore } from "../state/run";
import { useLoaded, useStore } from "../state/store";
import { counted } from "../words";
import type { Shown } from "./screens";

interface Entry {
  screen: Screen;
  item?: string;
  label: string;
  detail?: string;
  errors?: number;
}

/** The steps of the work, in order. The one in hand lists its tables or analyses. */
export function Sidebar({ shown }: { shown: Shown }): VNode {
  const { study } = useLoaded();
  const sections = useStore(resultsStore)?.analyses ?? [];
  const analysisInHand = ["analysis", "explore", "results"].includes(shown.screen) ? shown.item : "";

  const tables = study.tables.map<Entry>((table, position) => ({
    screen: "data",
    item: String(position),
    label: table.file,
    detail: study.analyses.length > 1 ? study.analyses.find(({ name }) => name === table.path[1])?.title : undefined,
    errors: study.errors.filter((error) => error.table === position).length,
  }));
  const analyses = study.analyses.map<Entry>((analysis) => ({
    screen: "analysis",
    item: analysis.name,
    label: analysis.title,
    errors: errorsOfAnalysis(study, analysis).length,
  }));
  const findings = sections.map<Entry>(({ name, title }) => ({ screen: "results", item: name, label: title }));

  return (
    <nav class="sidebar" aria-label="Steps">
      <p class="brand">
        <img src="/icon.svg" alt="" width="26" height="26" /> Baranov
      </p>
      <ol>
        <Step href={link("data")} shown={shown} entries={[...tables, { screen: "start", label: "Add files…" }]}>
          Data
        </Step>
        <Step
          href={link("analysis", analysisInHand)}
          shown={shown}
          entries={[
            ...analyses,
            { screen: "add", label: "Add an analysis…" },
            { screen: "shared", label: "Whole study" },
          ]}
        >
          Analyses
        </Step>
        <Step href={link("results")} shown={shown} entries={findings.length > 1 ? findings : []} screen="results">
          Results
        </Step>
        <Step
          href={link("explore", analysisInHand)}
          shown={shown}
          entries={analyses.map((entry) => ({ ...entry, screen: "explore" }))}
        >
          Explore
        </Step>
        <Step href={link("text")} shown={shown} entries={[]} screen="text">
          Study file
        </Step>
      </ol>
    </nav>
  );
}

interface StepProps {
  href: string;
  shown: Shown;
  entries: Entry[];
  /** Its own screen, if it may have no entries. */
  screen?: Screen;
  children: ComponentChildren;
}

function Step({ href, shown, entries, screen, children }: StepProps): VNode {
  const isInHand = screen === shown.screen || entries.some((entry) => entry.screen === shown.screen);
  return (
    <li>
      <a class="step" href={href} aria-current={isInHand ? "step" : undefined}>
        {children}
      </a>
      {isInHand && entries.length > 0 && (
        <ul>
          {entries.map((entry) => (
            <EntryLink key={link(entry.screen, entry.item)} entry={entry} shown={shown} />
          ))}
        </ul>
      )}
    </li>
  );
}

function EntryLink({ entry, shown }: { entry: Entry; shown: Shown }): VNode {
  const { screen, item = "", label, detail, errors = 0 } = entry;
  const isShown = screen === shown.screen && item === shown.item;
  return (
    <li>
      <a href={link(screen, item)} aria-current={isShown ? "page" : undefined}>
        {label}
        {detail && <small>{detail}</small>}
        {errors > 0 && <small class="error">{counted(errors, "error")}</small>}
      </a>
    </li>
  );
}
