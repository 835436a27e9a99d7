import type { VNode } from "preact";
import { AddAnalysis } from "../analyses/AddAnalysis";
import { AnalysisScreen } from "../analyses/AnalysisScreen";
import { SharedSettings } from "../analyses/SharedSettings";
import { DataScreen } from "../data/DataScreen";
import { StartScreen } from "../data/StartScreen";
import { ExploreScreen } from "../explore/ExploreScreen";
import { ResultsScreen } from "../report/ResultsScreen";
import type { Study } from "../server/types";
import type { Route, Screen } from "../state/route";
import { useLoaded } from "../state/store";
import { TextScreen } from "../text/TextScreen";

export interface Shown {
  screen: Screen;
  item: string;
}

/** The screen that was asked for, or the nearest that the study now has. */
export function shownRoute({ screen, item }: Route, study: Study): Shown {
  if (screen === "text" || study.settings === null) return { screen: "text", item: "" };

  const analysis = study.analyses.find(({ name }) => name === item) ?? study.analyses[0];
  switch (screen) {
    case "start":
    case "add":
    case "shared":
    case "results":
      return { screen, item };
    case "data":
      if (study.tables.length === 0) return { screen: "start", item: "" };
      return { screen, item: study.tables[Number(item)] ? String(Number(item)) : "0" };
    case "analysis":
    case "explore":
      return analysis ? { screen, item: analysis.name } : { screen: "add", item: "" };
    default:
      return analysis ? { screen: "analysis", item: analysis.name } : { screen: "start", item: "" };
  }
}

export function CurrentScreen({ screen, item }: Shown): VNode | undefined {
  const { study } = useLoaded();
  const analysis = study.analyses.find(({ name }) => name === item);
  const table = study.tables[Number(item)];
  switch (screen) {
    case "start":
      return <StartScreen />;
    case "data":
      return table && <DataScreen table={table} position={Number(item)} />;
    case "analysis":
      return analysis && <AnalysisScreen analysis={analysis} />;
    case "add":
      return <AddAnalysis />;
    case "shared":
      return <SharedSettings />;
    case "results":
      return <ResultsScreen name={item} />;
    case "explore":
      return analysis && <ExploreScreen analysis={analysis} />;
    case "text":
      return <TextScreen />;
  }
}
