import { render } from "preact";
import { followAddress } from "./address.ts";
import { App } from "./app.tsx";
import { acceptDrops } from "./intake/drop-zone.tsx";

followAddress();
acceptDrops();
render(<App />, document.getElementById("app") as HTMLElement);
