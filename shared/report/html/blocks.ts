// The parts of which sections are built.

import type { Status } from "../../capital/checks.ts";
import { type Chart, chart, legend, type Tone } from "./chart.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { amount, labelOf } from "./numbers.ts";

export interface Section {
  readonly title: string;
  /** Nothing if the section does not apply. */
  body(): Content;
}

type Cells = readonly Content[];
export type Row = Cells | { readonly style: "total" | "part"; readonly cells: Cells };

export const total = (...cells: Cells): Row => ({ style: "total", cells });
export const part = (...cells: Cells): Row => ({ style: "part", cells });

export const lede = (text: Content) => html`<p class="lede">${text}</p>`;
export const alert = (text: string) => html`<p class="alarm">${text}</p>`;
export const note = (text: Content) => html`<p class="note">${text}</p>`;
export const heading = (text: string) => html`<h3>${text}</h3>`;
export const code = (text: string) => html`<code>${text}</code>`;
export const list = (items: readonly Content[]) =>
  items.length > 0 && html`<ul class="list">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
export const verdict = (status: Status) => html`<span class="${status}">${labelOf(status)}</span>`;

/** Side by side where there is room. */
export const columns = (...contents: Cells) =>
  html`<div class="columns">${contents.map((content) => html`<div>${content}</div>`)}</div>`;

/** Closed until the reader opens it, and printed only then. */
export const folded = (summary: string, content: Content) =>
  html`<details><summary>${summary}</summary>${content}</details>\n`;

/** The first cell names its row. The others are figures, unless the table is of `words`. */
export function table(head: readonly string[], rows: readonly Row[], kind: "figures" | "words" | "bars" = "figures") {
  const line = (row: Row) => {
    const [name, ...cells] = "cells" in row ? row.cells : row;
    const style = "style" in row && html` class="${row.style}"`;
    return html`<tr${style}><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  };
  const titles =
    head.length > 0 && html`<thead><tr>${head.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>`;
  return html`<div class="table"><table class="${kind}">${titles}<tbody>${rows.map(line)}</tbody></table></div>`;
}

/** Charts that share a legend, with the table of what they draw. */
export function figure(charts: readonly Chart[], caption: Content, figures: Content, across?: "two"): Markup {
  const layout = across ?? ["one", "two", "three", "two"][charts.length - 1] ?? "three";
  return html`<figure><div class="drawn">${legend(charts.flatMap(({ marks }) => marks))}<div class="charts ${layout}">${charts.map((one) => chart(one, "en"))}</div>
${note(caption)}</div>${folded("Table", figures)}</figure>\n`;
}

export interface Bar {
  readonly label: Content;
  readonly spans: readonly { readonly from: number; readonly to: number; readonly tone: Tone }[];
  readonly cells: Cells;
  readonly total?: boolean;
}

/** A bar chart that is its own table: each row has a label, its bars, then its figures. */
export function bars([name, ...head]: readonly string[], rows: readonly Bar[]): Markup {
  const ends = rows.flatMap(({ spans }) => spans.flatMap(({ from, to }) => [from, to]));
  const least = Math.min(0, ...ends);
  const reach = Math.max(0, ...ends) - least || 1;
  const share = (length: number) => Math.round((1e4 * length) / reach) / 100;
  const drawn = ({ from, to, tone }: Bar["spans"][number]) =>
    html`<rect class="${tone}" x="${share(Math.min(from, to) - least)}%" width="${share(Math.abs(to - from))}%" y="15%" height="70%"/>`;
  const zero = html`<line x1="${share(-least)}%" x2="${share(-least)}%" y2="100%"/>`;
  const lines = rows.map((row) => {
    const cells = [row.label, html`<svg aria-hidden="true">${zero}${row.spans.map(drawn)}</svg>`, ...row.cells];
    return row.total ? total(...cells) : cells;
  });
  return table([name, "", ...head], lines, "bars");
}

/** A step of a waterfall adds its amount to those before it. A level restates their sum. */
export type Step = { readonly label: string; readonly others?: Cells } & (
  | { readonly adds: number }
  | { readonly level: number }
);

export function waterfall(head: readonly string[], steps: readonly Step[]): Markup {
  let reached = 0;
  const rows = steps.map((step): Bar => {
    const from = "level" in step ? 0 : reached;
    reached = "level" in step ? step.level : reached + step.adds;
    const tone = "level" in step ? "navy" : step.adds < 0 ? "pale" : "blue";
    return {
      label: step.label,
      spans: [{ from, to: reached, tone }],
      cells: [amount("level" in step ? step.level : step.adds), ...(step.others ?? [])],
      total: "level" in step,
    };
  });
  return bars(head, rows);
}
