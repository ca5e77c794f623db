// The address's fragment brings the token once. After that it names the view, and the run in it.

import { keptStore, Store } from "./store.ts";

export const VIEWS = ["closings", "runs", "what-if"] as const;
export type View = (typeof VIEWS)[number];

export const place = new Store<{ readonly view: View; readonly run?: string }>({ view: "closings" });
export const token = keptStore("sessionStorage", "token");

export const linkTo = (view: View, run?: string): string => `#${view}${run ? `/${run}` : ""}`;

export function go(view: View, run?: string): void {
  location.hash = linkTo(view, run);
}

/** The token in a printed address, or the text itself if it can be one. */
export const tokenIn = (text: string): string | undefined => /(?:^|#token=)([\w-]+)$/.exec(text.trim())?.[1];

function readAddress(): void {
  if (location.hash.startsWith("#token=")) {
    token.set(tokenIn(location.hash) ?? "");
    history.replaceState(null, "", linkTo(place.value.view, place.value.run));
    return;
  }
  const [name, run] = location.hash.slice(1).split("/");
  place.set({ view: VIEWS.find((view) => view === name) ?? "closings", run });
}

export function followAddress(): void {
  readAddress();
  // After a restart on the same port, the new address differs only in its fragment, and loads nothing.
  addEventListener("hashchange", readAddress);
}
