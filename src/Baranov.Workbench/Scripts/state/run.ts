import { get, post } from "../server/requests";
import type { Results, RunStatus } from "../server/types";
import { complain, notice, tell } from "./notices";
import { go, route } from "./route";
import { Store } from "./store";
import { settled } from "./study";

const MILLISECONDS_BETWEEN_LOOKS = 120;

/** How the run stands, while there is one. */
export const progress = new Store<RunStatus | null>(null);
export const results = new Store<Results | null>(null);

export async function startRun(): Promise<void> {
  await settled();
  notice.set(null);
  if (route.value.screen !== "results") go("results");

  const status = await follow(post<RunStatus>("run"));
  if (status?.state === "Failed") complain(status.failure);
  if (status?.state === "Cancelled") tell("The run was cancelled.");
}

export function cancelRun(): void {
  post("cancel").catch(complain);
}

/** A run goes on when its tab is closed, so a new page looks for one. */
export async function rejoinRun(): Promise<void> {
  await follow(get<RunStatus>("run"));
}

async function follow(first: Promise<RunStatus>): Promise<RunStatus | null> {
  try {
    let status = await first;
    while (status.state === "Running") {
      progress.set(status);
      await new Promise((resume) => setTimeout(resume, MILLISECONDS_BETWEEN_LOOKS));
      status = await get<RunStatus>("run");
    }
    if (status.run !== null && status.run !== results.value?.run) results.set(await get<Results>("results"));
    return status;
  } catch (error) {
    complain(error);
    return null;
  } finally {
    progress.set(null);
  }
}
