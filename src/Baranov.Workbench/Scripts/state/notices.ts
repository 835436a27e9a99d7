import { messageOf } from "../server/requests";
import { Store } from "./store";

export interface Notice {
  isFailure: boolean;
  lines: string[];
  action?: { label: string; perform: () => void };
}

/** What the user was last told. It stays until it is dismissed or replaced. */
export const notice = new Store<Notice | null>(null);

export function tell(...lines: string[]): void {
  notice.set({ isFailure: false, lines });
}

export function complain(error: unknown, action?: Notice["action"]): void {
  notice.set({ isFailure: true, lines: [messageOf(error)], action });
}
