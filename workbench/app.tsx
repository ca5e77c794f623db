import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { linkTo, place, VIEWS } from "./address.ts";
import { connection } from "./api/client.ts";
import { useOverview } from "./api/overview.ts";
import { ClosingsView } from "./closings/view.tsx";
import { Locked } from "./locked.tsx";
import { Announcer, isFocusLost } from "./parts/announce.tsx";
import { Button, optionsOf, Switch } from "./parts/controls.tsx";
import { Fault } from "./parts/problems.tsx";
import { RunsView } from "./runs/view.tsx";
import { useStore } from "./store.ts";
import { WhatIfView } from "./what-if/view.tsx";
import { chosenLanguage, LANGUAGE_NAMES, useWords } from "./wording/index.ts";

const focusOnTitle = () => document.querySelector("h1")?.focus();

function Content() {
  const words = useWords();
  const { view, run } = useStore(place);
  const state = useStore(connection);
  const { data: overview, error } = useOverview();
  const [broken, mend] = useErrorBoundary();
  const shown = useRef(view);
  useEffect(() => {
    if (broken) mend();
    if (shown.current !== view) focusOnTitle();
    shown.current = view;
  }, [view]);
  useEffect(() => {
    if (isFocusLost()) focusOnTitle();
  }, [state === "locked", overview?.fund?.id]);

  if (state === "locked") return <Locked />;
  if (broken) {
    return (
      <div role="alert" class="notice bad">
        {words.broken} <Button onClick={mend}>{words.tryAgain}</Button>
      </div>
    );
  }
  return (
    <>
      {state === "away" ? (
        <p role="alert" class="notice bad away">
          {words.away}
        </p>
      ) : (
        <Fault error={error} />
      )}
      {!overview && error === undefined && <p class="note">{words.loading}</p>}
      {overview && view === "closings" && <ClosingsView overview={overview} />}
      {overview && view === "runs" && <RunsView overview={overview} run={run} />}
      {overview && view === "what-if" && <WhatIfView overview={overview} />}
    </>
  );
}

export function App() {
  const words = useWords();
  const { view } = useStore(place);
  useEffect(() => {
    document.documentElement.lang = words.lang;
    document.title = `${words.views[view]} · nestcap`;
  }, [words, view]);
  return (
    <>
      <header class="masthead">
        <div>
          <button type="button" class="skip" onClick={focusOnTitle}>
            {words.skip}
          </button>
          <p class="brand">
            <img src="/icon.svg" alt="" width="26" height="26" />
            <strong>nestcap</strong> {words.title}
          </p>
          <nav aria-label={words.navigation}>
            {VIEWS.map((name) => (
              <a key={name} href={linkTo(name)} aria-current={name === view ? "page" : undefined}>
                {words.views[name]}
              </a>
            ))}
          </nav>
          <Switch
            label={words.language}
            value={words.lang}
            options={optionsOf(LANGUAGE_NAMES)}
            onChange={(lang) => chosenLanguage.set(lang)}
          />
        </div>
      </header>
      <main>
        <Content />
      </main>
      <footer>
        <a href="/openapi.json">{words.api}</a>
      </footer>
      <Announcer />
    </>
  );
}
