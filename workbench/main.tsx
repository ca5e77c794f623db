import { render } from "preact";

render(<a href="/openapi.json">/openapi.json</a>, document.getElementById("app") as HTMLElement);
