import { get, messageOf, post, Refusal } from "../server/requests";
import type { Change, Glance, Study, Table } from "../server/types";
import { complain, notice, tell } from "./notices";
import { Store } from "./store";
import { withValueAt } from "./values";

const CONFLICT = 409;
const MILLISECONDS_BETWEEN_GLANCES = 1000;

/** The study as it is on the disk, with any changes that are on their way there. */
export const study = new Store<Study | null>(null);
export const isSaving = new Store(false);

/** Why the study cannot be reached, if it cannot. */
export const outage = new Store<string | null>(null);

/** Changes go one at a time. Each is made to the version that the one before it left. */
let lastSaved: Promise<Study | null> = Promise.resolve(null);
let changesStarted = 0;
let changesWaiting = 0;

export function edit(...changes: Change[]): Promise<boolean> {
  const saved = save("edit", { changes });
  if (study.value?.settings) study.set({ ...study.value, settings: changes.reduce(foreseen, study.value.settings) });
  return saved;
}

/** Asks for a change to the study file, and tells whether it was made. If it was not, the user is told why. */
export async function save(route: string, content: object = {}): Promise<boolean> {
  const before = changesWaiting > 0 ? lastSaved : Promise.resolve(study.value);
  changesStarted++;
  changesWaiting++;
  isSaving.set(true);

  lastSaved = before.then((known) => send(route, content, known));
  const [known, after] = [await before, await lastSaved];
  if (--changesWaiting === 0) {
    if (after !== known) study.set(after);
    else await refresh({ always: true });
    isSaving.set(changesWaiting > 0);
  }
  return after !== known;
}

/** Resolves once every change so far has been saved or refused. */
export async function settled(): Promise<void> {
  await lastSaved;
}

export function unsentChanges(): number {
  return Math.max(0, changesWaiting - 1);
}

/** Keeps looking for changes that are made in an editor or a spreadsheet. */
export async function watchStudy(): Promise<void> {
  if (changesWaiting === 0) await refresh({ always: false });
  setTimeout(watchStudy, MILLISECONDS_BETWEEN_GLANCES);
}

/** Gives the study after the change, or the one that was known if the change was refused. */
async function send(route: string, content: object, known: Study | null): Promise<Study | null> {
  try {
    const after = await post<Study>(route, { version: known?.version, stamp: known?.stamp, ...content });
    if (after.remarks.length > 0) tell(...after.remarks);
    else if (notice.value?.isFailure && !notice.value.action) notice.set(null);
    return after;
  } catch (error) {
    const mayWork = route === "edit" && error instanceof Refusal && [0, CONFLICT].includes(error.status);
    const perform = (): void => void save(route, content);
    complain(error, mayWork ? { label: "Make my change again", perform } : undefined);
    return known;
  }
}

async function refresh({ always }: { always: boolean }): Promise<void> {
  const changesBefore = changesStarted;
  try {
    if (always || (await hasChanged())) {
      const latest = await get<Study>("state");
      if (changesStarted === changesBefore) study.set(latest);
    }
    outage.set(null);
  } catch (error) {
    outage.set(messageOf(error));
  }
}

async function hasChanged(): Promise<boolean> {
  const { stamp, files } = await get<Glance>("stamp");
  return stamp !== study.value?.stamp || files.join("/") !== study.value.files.join("/");
}

function foreseen(settings: Table, change: Change): Table {
  return "value" in change ? (withValueAt(settings, change.path, change.value ?? undefined) as Table) : settings;
}
