import type { ComponentChildren } from "preact";
import { useLostFocus } from "./announce.tsx";

interface CardProps {
  readonly title: string;
  /** Names the region, if another may have the same title. */
  readonly label?: string;
  /** Beside the title. */
  readonly aside?: ComponentChildren;
  /** When this changes and takes the focused control with it, the title gets the focus. */
  readonly stage?: unknown;
  readonly children?: ComponentChildren;
}

export function Card({ title, label = title, aside, stage, children }: CardProps) {
  return (
    <section class="card" aria-label={label}>
      <header>
        <h2 tabIndex={-1} ref={useLostFocus<HTMLHeadingElement>(stage)}>
          {title}
        </h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export type Tone = "good" | "busy" | "warn" | "bad" | "quiet";

export function Badge({ tone, children }: { readonly tone: Tone; readonly children: ComponentChildren }) {
  return <span class={`badge ${tone}`}>{children}</span>;
}

interface HeadlineProps {
  readonly label: ComponentChildren;
  readonly value: ComponentChildren;
  readonly notes?: readonly ComponentChildren[];
}

/** One large figure, within a `dl` of the class `headlines`. */
export function Headline({ label, value, notes = [] }: HeadlineProps) {
  return (
    <div>
      <dt>{label}</dt>
      <dd class="big">{value}</dd>
      {notes.map((note, i) => note && <dd key={i}>{note}</dd>)}
    </div>
  );
}

export interface TableProps {
  readonly caption: string;
  readonly head: readonly string[];
  /** The first cell of a row heads it. */
  readonly rows: readonly { readonly key: string | number; readonly cells: readonly ComponentChildren[] }[];
  /** The columns that hold words. The first always does, and the others hold figures. */
  readonly words?: readonly number[];
}

export function Table({ caption, head, rows, words = [] }: TableProps) {
  const classOf = (column: number) => (column === 0 || words.includes(column) ? undefined : "figure");
  return (
    <div class="table">
      <table>
        <caption class="unseen">{caption}</caption>
        <thead>
          <tr>
            {head.map((title, column) => (
              <th key={column} scope="col" class={classOf(column)}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, cells: [first, ...others] }) => (
            <tr key={key}>
              <th scope="row">{first}</th>
              {others.map((cell, i) => (
                <td key={i} class={classOf(i + 1)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Estimate({ value, error }: { readonly value: string; readonly error?: string }) {
  return (
    <>
      {value} {error && <small>{error}</small>}
    </>
  );
}
