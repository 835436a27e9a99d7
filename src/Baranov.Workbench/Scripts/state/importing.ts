import { messageOf, upload } from "../server/requests";
import { notice, tell } from "./notices";
import { go } from "./route";
import { save, study } from "./study";

/** The largest data file that Baranov reads. The server checks it too, but a browser would hide its reason. */
const MOST_MEGABYTES = 1000;

/** Copies files into the folder, and adds the analyses that they allow. */
export async function importFiles(files: File[]): Promise<void> {
  const copied: string[] = [];
  const remarks: string[] = [];
  for (const file of files) {
    tell(`Copying ${file.name}…`);
    try {
      const name = await copy(file);
      copied.push(name);
      if (name !== file.name) remarks.push(`The folder already has a ${file.name}, so this one is ${name}.`);
    } catch (error) {
      remarks.push(`${file.name} was not copied. ${messageOf(error)}`);
    }
  }

  notice.set(null);
  if (copied.length > 0) await draftAnalyses(copied);
  if (remarks.length > 0) {
    const isFailure = copied.length < files.length || notice.value?.isFailure === true;
    notice.set({ isFailure, lines: [...remarks, ...(notice.value?.lines ?? [])] });
  }
}

/** Adds analyses for files that are already in the folder, and shows the first of their tables. */
export async function draftAnalyses(files: string[]): Promise<void> {
  const known = study.value?.analyses.map((analysis) => analysis.name) ?? [];
  const isNew = (name = ""): boolean => !known.includes(name);
  if (!(await save("draft", { files })) || !study.value) return;

  const table = study.value.tables.findIndex((table) => isNew(table.path[1]));
  if (table >= 0) go("data", table);
  else go("analysis", study.value.analyses.find((analysis) => isNew(analysis.name))?.name);
}

function copy(file: File): Promise<string> {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw new Error(
      `It is larger than the limit of ${MOST_MEGABYTES} MB. Check that it is the right file, or split it.`,
    );
  return upload(file);
}
