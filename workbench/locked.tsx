import { useState } from "preact/hooks";
import { token, tokenIn } from "./address.ts";
import { Button, Form, TextField } from "./parts/controls.tsx";
import { useStore } from "./store.ts";
import { useWords } from "./wording/index.ts";

/** Shown while the token is missing or refused. */
export function Locked() {
  const { locked } = useWords();
  const [text, setText] = useState("");
  const [fault, setFault] = useState<"unreadable" | "otherPort">();
  const open = () => {
    const given = tokenIn(text);
    const port = /^\s*http:\/\/[^/]*:(\d+)\//.exec(text)?.[1] ?? location.port;
    setFault(given ? (port === location.port ? undefined : "otherPort") : "unreadable");
    if (given && port === location.port) token.set(given);
  };
  return (
    <section class="card locked">
      <h1 tabIndex={-1}>{useStore(token) ? locked.stale : locked.missing}</h1>
      <p>
        {locked.why} {locked.how}
      </p>
      <pre>{`$ nestcap serve\n${location.origin}/#token=…`}</pre>
      <Form onSubmit={open}>
        <TextField label={locked.field} value={text} onChange={setText} />
        <Button look="main">{locked.open}</Button>
      </Form>
      {fault && (
        <p role="alert" class="notice bad">
          {locked[fault]}
        </p>
      )}
    </section>
  );
}
