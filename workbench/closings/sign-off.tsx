import { useEffect, useId, useRef, useState } from "preact/hooks";
import { call } from "../api/client.ts";
import { useAction, useReading } from "../api/hooks.ts";
import { type Closing, type Fund, kindOf } from "../api/resources.ts";
import { announce } from "../parts/announce.tsx";
import { Button, Form, TextField } from "../parts/controls.tsx";
import { fundsName, moneyFor, Ratio } from "../parts/figures.tsx";
import { Table } from "../parts/layout.tsx";
import { Fault, Message } from "../parts/problems.tsx";
import { Store } from "../store.ts";
import { useWords } from "../wording/index.ts";
import { standingOf } from "./standing.ts";

/** The date whose sign-off is being confirmed. */
export const signing = new Store<string | undefined>(undefined);

/** Nothing for a result that is signed off and stands, or that cannot be signed. */
export function SignOffButton({ closing }: { readonly closing: Closing }) {
  const { closings, common } = useWords();
  const standing = standingOf(closing);
  if (standing !== "unsigned" && standing !== "outdated") return null;
  return (
    <Button look="link" about={common.longDate(closing.date)} onClick={() => signing.set(closing.date)}>
      {standing === "unsigned" ? closings.signOff.action : closings.signOff.again}
    </Button>
  );
}

interface Props {
  readonly date: string;
  readonly funds: readonly Fund[];
}

/** A sign-off holds every registered company's result of the date. Exactly the runs that are shown are signed. */
export function SignOffDialog({ date, funds }: Props) {
  const words = useWords();
  const { signOff } = words.closings;
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    dialog.current?.showModal();
    return () => signing.set(undefined);
  }, []);
  const { data, error } = useReading(date, () => call("getFigures", { params: { date } }));
  const [reason, setReason] = useState("");
  const action = useAction();

  const runs = data?.funds.flatMap(({ result, obstacle }) => (result && !obstacle ? [result.run] : [])) ?? [];
  const before = data?.sign_off;
  const sign = async () => {
    await call("signOff", { body: { date, runs, ...(before && { replaces: before.version, reason }) } });
    announce(signOff.done(date));
    dialog.current?.close();
  };
  const nameOf = (fund: string) => funds.find((one) => one.id === fund)?.name ?? fund;
  const rows = data?.funds.flatMap(({ fund, result, obstacle }) => {
    if (!result || obstacle) return [];
    const { text } = moneyFor(words, result);
    const ratio = (
      <>
        <Ratio figures={result} />
        <small class="under">{words.common.ratioNames[kindOf(result)]}</small>
      </>
    );
    const cells = [
      nameOf(fund),
      ratio,
      result.scr && text(result.scr.value),
      <>
        {result.own_funds !== null && text(result.own_funds)}
        {kindOf(result) === "standard-formula" && <small class="under">{fundsName(words, result)}</small>}
      </>,
    ];
    return [{ key: fund, cells }];
  });
  const head = [words.closings.company, words.closings.movement.ratio, words.common.scr, words.common.ownFunds];
  return (
    <dialog ref={dialog} class="card" aria-labelledby={id} onClose={() => signing.set(undefined)}>
      <h2 id={id}>{signOff.title(date)}</h2>
      <p>{signOff.lasting}</p>
      {rows &&
        (rows.length > 0 ? (
          <Table caption={signOff.title(date)} head={head} rows={rows} />
        ) : (
          <p>{signOff.noneReady}</p>
        ))}
      {data?.funds.map(
        ({ fund, obstacle }) =>
          obstacle && (
            <p key={fund} class="notice warn">
              <span>
                <strong>{signOff.leftOut(nameOf(fund))}</strong> <Message text={obstacle} />
              </span>
            </p>
          ),
      )}
      {before && <p>{signOff.replaces(before.by, words.instant(before.at))}</p>}
      <Fault error={error ?? action.error} />
      <Form onSubmit={() => runs.length > 0 && action.start(sign)}>
        {before && <TextField label={signOff.reason} value={reason} onChange={setReason} />}
        <Button onClick={() => dialog.current?.close()}>{signOff.back}</Button>
        {runs.length > 0 && (
          <Button look="main" busy={action.busy}>
            {signOff.confirm}
          </Button>
        )}
      </Form>
    </dialog>
  );
}
