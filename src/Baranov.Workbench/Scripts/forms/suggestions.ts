import type { Shape } from "../server/types";
import type { Loaded } from "../state/store";
import { keysOf, startsWith, valueAt } from "../state/values";
import type { Slot } from "./slot";

/** What might be typed for a setting, going by what its help mentions: [a kind], a file, or a column. */
export function suggestionsFor({ study }: Loaded, shape: Shape, slot: Slot, help: string): string[] {
  if (shape.use === "File") return study.files;

  const mentioned = [...help.matchAll(/\[(\w+)\]/g)].map(([, name = ""]) => name);
  const names = mentioned.flatMap((name) => keysOf(valueAt(study.settings ?? {}, [name])));
  const files = /\btable file\b/.test(help) ? study.files : [];
  const isAboutColumns = /column|heading/i.test(help) || slot.path.includes("columns");
  return [...names, ...files, ...(isAboutColumns ? headingsNear(study, slot) : [])];
}

/** The headings of the tables that the same analysis reads. */
export function headingsNear(study: Loaded["study"], slot: Slot): string[] {
  const tables = study.tables.filter((table) => startsWith(table.path, slot.path.slice(0, 2)));
  return [...new Set(tables.flatMap((table) => table.columns.map((column) => column.heading)))].filter(Boolean);
}
