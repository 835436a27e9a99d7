import { notice } from "./notices";
import { Store } from "./store";

export type Screen = "start" | "data" | "analysis" | "add" | "shared" | "results" | "explore" | "text";

/** The screen that is shown, and which table or analysis. The address keeps it, so that Back works. */
export interface Route {
  screen: string;
  item: string;
}

export const route = new Store(routeInAddress());

export function link(screen: Screen, item: string | number = ""): string {
  return item === "" ? `#${screen}` : `#${screen}/${encodeURIComponent(item)}`;
}

export function go(screen: Screen, item: string | number = ""): void {
  history.pushState(null, "", link(screen, item));
  route.set(routeInAddress());
}

/** The token has become a cookie, so it need not stay on view. */
export function followAddress(): void {
  history.replaceState(null, "", `/${location.hash}`);
  addEventListener("hashchange", () => {
    if (!notice.value?.action) notice.set(null);
    route.set(routeInAddress());
  });
}

function routeInAddress(): Route {
  const [screen = "", item = ""] = location.hash.slice(1).split("/");
  try {
    return { screen, item: decodeURIComponent(item) };
  } catch {
    return { screen, item: "" };
  }
}
