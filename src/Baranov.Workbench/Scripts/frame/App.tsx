import type { VNode } from "preact";
import { useEffect, useErrorBoundary, useLayoutEffect, useRef, useState } from "preact/hooks";
import { get, messageOf } from "../server/requests";
import type { Catalogue } from "../server/types";
import { route } from "../state/route";
import { LoadedContext, useStore } from "../state/store";
import { outage, study as studyStore } from "../state/study";
import { NoticeBar } from "./NoticeBar";
import { Sidebar } from "./Sidebar";
import { CurrentScreen, shownRoute } from "./screens";
import { TopBar } from "./TopBar";
import { isDropping } from "./window";

export function App(): VNode {
  const [catalogue, setCatalogue] = useState<Catalogue | null>(null);
  const study = useStore(studyStore);
  const trouble = useStore(outage);
  const asked = useStore(route);
  const showsDropZone = useStore(isDropping);
  const main = useRef<HTMLElement>(null);

  useEffect(() => {
    if (!trouble && !catalogue) get<Catalogue>("catalogue").then(setCatalogue, (error) => outage.set(messageOf(error)));
  }, [trouble, catalogue]);

  // A new screen starts at its top, and the keyboard goes on from there.
  useLayoutEffect(() => {
    main.current?.scrollTo(0, 0);
    main.current?.focus();
  }, [asked]);

  if (!catalogue || !study) {
    return (
      <main class="waiting">
        <h1>Baranov</h1>
        <p role="status">{trouble ?? "Reading the study…"}</p>
      </main>
    );
  }

  const shown = shownRoute(asked, study);
  return (
    <LoadedContext.Provider value={{ catalogue, study }}>
      <div class="frame">
        <Sidebar shown={shown} />
        <TopBar />
        <NoticeBar />
        <main ref={main} tabIndex={-1}>
          <Guard key={`${shown.screen}/${shown.item}`}>
            <CurrentScreen {...shown} />
          </Guard>
        </main>
        {showsDropZone && <div class="dropping">Drop the files to copy them into this folder</div>}
      </div>
    </LoadedContext.Provider>
  );
}

/** Keeps a fault in one screen from taking the rest of the page with it. */
function Guard({ children }: { children: VNode }): VNode {
  const [error] = useErrorBoundary();
  if (!error) return children;
  return (
    <p class="warnings" role="alert">
      This screen could not be drawn, through a fault in Baranov: {messageOf(error)} Your study is saved.
    </p>
  );
}
