// The blocks of a document in HTML.

import { type Cell, isQuantity } from "../model/cells.ts";
import { type Block, blocksOf, type Content, cellsOf, type Span, type Table } from "../model/document.ts";
import { written } from "../model/written.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";
import { chart, legend } from "./chart.ts";
import { gauge } from "./gauge.ts";
import { type Content as Html, html, type Markup } from "./markup.ts";

const CLASSES = { paragraph: "lede", note: "note", alert: "alarm", undrawn: "alarm undrawn" };

/** Longer text may wrap in a table of figures. */
const LONGEST_UNBROKEN = 24;

/** A key, a file or a flag, as it is typed. */
const TYPED =
  /((?<![\p{L}\d])--[a-z][a-z-]*|(?<![\p{L}\d_./-])[\p{L}\d/-]*\p{L}[\p{L}\d/-]*(?:(?:[_.]|\[\d+\]\.)[\p{L}\d/-]+)+)/u;

function drawCell(cell: Cell, language: Language): Html {
  const text = written(cell, language);
  if (typeof cell !== "object")
    return text.length > LONGEST_UNBROKEN ? html`<span class="remark">${text}</span>` : text;
  if ("verdict" in cell) return html`<span class="${cell.verdict}">${text}</span>`;
  if ("severity" in cell) return html`<span class="position ${cell.severity}">${text}</span>`;
  if ("code" in cell) return html`<code>${text}</code>`;
  if ("advice" in cell) return text.split(TYPED).map((piece, i) => (i % 2 === 1 ? html`<code>${piece}</code>` : piece));
  if (Array.isArray(cell)) return cell.filter(Boolean).map((piece, i) => [i > 0 && " ", drawCell(piece, language)]);
  return text;
}

/** A headline's unit is set smaller than its digits, and so is a figure that is a word. */
function drawBig(cell: Cell, language: Language): Html {
  if (typeof cell === "string" && !/\d/.test(cell)) return html`<span class="word">${cell}</span>`;
  if (Array.isArray(cell))
    return html`${written(cell[0], language)}<small> ${written(cell.slice(1), language)}</small>`;
  if (!isQuantity(cell) || cell.kind !== "large" || cell.value === null) return drawCell(cell, language);
  const { digits, word } = COMMON[language].numbers.rounded(cell.value);
  return html`${cell.sign === "+" && cell.value > 0 && "+"}${digits}${word && html`<small> ${word}</small>`}`;
}

/** Each row's bars, on one scale. */
function drawBars(rows: readonly (readonly Span[])[]): Markup[] {
  const ends = rows.flat().flatMap(({ from, to }) => [from, to]);
  const least = Math.min(0, ...ends);
  const reach = Math.max(0, ...ends) - least || 1;
  const share = (length: number) => Math.round((1e4 * length) / reach) / 100;
  const bar = ({ from, to, tone }: Span) =>
    html`<rect class="${tone}" x="${share(Math.min(from, to) - least)}%" width="${share(Math.abs(to - from))}%" y="15%" height="70%"/>`;
  const zero = html`<line x1="${share(-least)}%" x2="${share(-least)}%" y2="100%"/>`;
  return rows.map((spans) => html`<svg aria-hidden="true">${zero}${spans.map(bar)}</svg>`);
}

function drawTable({ head, rows, words, spans, legend: tones = [] }: Table, language: Language): Html {
  const bars = spans && drawBars(spans);
  const count = rows.reduce((most, row) => Math.max(most, cellsOf(row).length), head.length);
  const lines = rows.map((row, i) => {
    const [name, ...cells] = Array.from({ length: count }, (_, column) => drawCell(cellsOf(row)[column], language));
    const kind = "style" in row ? row.style : row.length === 1 && count > 1 && "total";
    const others = bars ? [bars[i], ...cells] : cells;
    return html`<tr${kind && html` class="${kind}"`}><th scope="row">${name}</th>${others.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  });
  const titles = (bars ? head.toSpliced(1, 0, "") : head).map((title) => html`<th scope="col">${title}</th>`);
  return [
    legend(tones.map((entry) => ({ ...entry, boxes: [[0, 1, 0, 1]] }))),
    html`<div class="table"><table class="${bars ? "bars" : words ? "words" : "figures"}">${head.length > 0 && html`<thead><tr>${titles}</tr></thead>`}<tbody>${lines}</tbody></table></div>`,
  ];
}

function drawBlock(block: Block, language: Language): Html {
  const folded = (title: Cell, content: Content) =>
    html`<details><summary>${drawCell(title, language)}</summary>${draw(content, language)}</details>\n`;
  switch (block.type) {
    case "table":
      return drawTable(block, language);
    case "heading":
      return html`<h3>${block.text}</h3>`;
    case "command":
      return html`<pre>${block.text}</pre>`;
    case "list": {
      const items = block.items.map(
        (item) => html`<li>${typeof item === "string" ? item : drawCell(item, language)}</li>`,
      );
      return block.numbered ? html`<ol>${items}</ol>` : html`<ul class="list">${items}</ul>`;
    }
    case "banner":
      return html`<p class="banner ${block.severity}"><strong>${block.title}</strong> ${block.text}</p>`;
    case "gauge":
      return gauge(block, language);
    case "columns":
      return html`<div class="columns">${block.contents.map((content) => html`<div>${draw(content, language)}</div>`)}</div>`;
    case "folded":
      return folded(block.title, block.content);
    case "headlines": {
      const entries = block.items.map(
        ([label, figure, note]) =>
          html`<div><dt>${label}</dt><dd class="big">${drawBig(figure, language)}</dd><dd>${note}</dd></div>`,
      );
      return html`<dl class="headlines">${entries}</dl>`;
    }
    case "figure": {
      const { charts, caption, content, across } = block;
      const layout = across ?? ["one", "two", "three", "two"][charts.length - 1] ?? "three";
      return html`<figure><div class="drawn">${legend(charts.flatMap(({ marks }) => marks))}<div class="charts ${layout}">${charts.map((one) => chart(one, language))}</div>
<p class="note">${caption}</p></div>${folded(COMMON[language].table, content)}</figure>\n`;
    }
    default:
      return html`<p class="${CLASSES[block.type]}">${block.text}</p>`;
  }
}

export const draw = (content: Content, language: Language): Html[] =>
  blocksOf(content, "page").map((block) => drawBlock(block, language));
