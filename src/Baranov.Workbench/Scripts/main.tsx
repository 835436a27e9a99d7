import { render } from "preact";
import { App } from "./frame/App";
import { listenToWindow } from "./frame/window";
import { followAddress } from "./state/route";
import { rejoinRun } from "./state/run";
import { watchStudy } from "./state/study";

followAddress();
listenToWindow();
render(<App />, document.body);
void watchStudy();
void rejoinRun();
