import { render } from "preact";
import { LANGUAGES } from "../shared/report/wording/language.ts";
import { loadStoredTexts } from "../shared/report/wording/stored.ts";
import { followAddress } from "./address.ts";
import { App } from "./app.tsx";
import { acceptDrops } from "./intake/drop-zone.tsx";

followAddress();
await Promise.all(LANGUAGES.map(loadStoredTexts));
acceptDrops();
render(<App />, document.getElementById("app") as HTMLElement);
