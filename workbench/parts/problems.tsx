import type { Problem } from "../../shared/errors.ts";
import { storedText } from "../../shared/report/wording/stored.ts";
import { ApiError } from "../api/client.ts";
import { useWords, type Words } from "../wording/index.ts";
import { Table } from "./layout.tsx";

/** The engine writes its messages in English. Its warnings have a translation, and the others are marked as English. */
export function Message({ text, remedy }: { readonly text: string; readonly remedy?: string }) {
  const { lang } = useWords();
  const given = remedy === undefined ? [text] : [text, remedy];
  const translated = given.map((part) => storedText(part, lang));
  const isTranslated = translated.every((part, i) => part !== given[i]);
  const [first, second] = isTranslated ? translated : given;
  return (
    <span lang={isTranslated ? lang : "en"} class="message">
      {first} {second && <span class="remedy">{second}</span>}
    </span>
  );
}

/** As many as the API gives of a run's. */
const WARNINGS_KEPT = 10;

export function Warnings({ warnings }: { readonly warnings: readonly string[] }) {
  const words = useWords();
  if (warnings.length === 0) return null;
  const shown = warnings.slice(0, WARNINGS_KEPT);
  return (
    <details class="warnings">
      <summary>
        {shown.length < WARNINGS_KEPT ? words.warningCount(shown.length) : words.firstWarnings(shown.length)}
      </summary>
      <ul>
        {shown.map((warning, i) => (
          <li key={i}>
            <Message text={warning} />
          </li>
        ))}
      </ul>
    </details>
  );
}

function Problems({ caption, problems }: { readonly caption: string; readonly problems: readonly Problem[] }) {
  const { problems: head } = useWords();
  const rows = problems.map(({ file, sheet, row, column, key, message, remedy }, i) => ({
    key: i,
    cells: [
      [file, sheet].filter(Boolean).join(", "),
      row,
      <code key="key">
        {[column, key]
          .filter(Boolean)
          .join(", ")
          .split(/(?<=\.)/)
          .flatMap((part, at) => [part, <wbr key={at} />])}
      </code>,
      <Message key="message" text={message} remedy={remedy} />,
    ],
  }));
  return (
    <div class="problems">
      <Table caption={caption} head={[head.file, head.row, head.where, head.what]} words={[2, 3]} rows={rows} />
    </div>
  );
}

const KINDS: Partial<Record<number, keyof Words["errors"]>> = {
  0: "unanswered",
  400: "input",
  401: "forbidden",
  403: "forbidden",
  404: "missing",
  409: "conflict",
  413: "large",
  429: "busy",
};

/** What went wrong, in words. Nothing if there is no error. */
export function Fault({ error }: { readonly error: unknown }) {
  const words = useWords();
  if (error === undefined) return null;
  const kind = error instanceof ApiError ? (KINDS[error.status] ?? "server") : "page";
  const problems = error instanceof ApiError ? error.problems : [];
  if (problems.some(({ file }) => file)) {
    const caption = words.problemCount(problems.length);
    return (
      <div class="fault">
        <p role="alert" class="notice bad">
          <strong>{caption}</strong>
        </p>
        <Problems caption={caption} problems={problems} />
      </div>
    );
  }
  return (
    <p role="alert" class="notice bad">
      <span>
        <strong>{words.errors[kind]}</strong> <Message text={error instanceof Error ? error.message : String(error)} />
      </span>
    </p>
  );
}
