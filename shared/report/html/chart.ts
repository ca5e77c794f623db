// Charts in SVG. Places are percentages, so a chart takes any width while its text and dots keep their size.
// Marks are named in a legend and never in the plot, so no label can hide another.

import type { Chart, Mark, Point } from "../model/charts.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";
import { scaleOf } from "./axis.ts";
import { type Content, html, type Markup } from "./markup.ts";

const RADII = { dot: 3, ring: 4, speck: 1.6, disc: 5.5, halo: 8 };

function pointsOf(mark: Mark): readonly Point[] {
  if ("line" in mark) return mark.line;
  if ("dots" in mark) return mark.dots;
  if ("rule" in mark) return [];
  if ("boxes" in mark) return mark.boxes.flatMap(([left, right, low, high]) => [[left, low] as const, [right, high]]);
  const ranges = "band" in mark ? mark.band : mark.whiskers;
  return [...ranges.map(([x, , high]): Point => [x, high]), ...ranges.map(([x, low]): Point => [x, low]).reverse()];
}

const rounded = (place: number): number => Math.round(100 * place) / 100;
const stretched = (shape: Markup) => html`<svg viewBox="0 0 100 100" preserveAspectRatio="none">${shape}</svg>`;
const segment = (x1: number, y1: number, x2: number, y2: number) =>
  html`<line x1="${x1}%" y1="${y1}%" x2="${x2}%" y2="${y2}%"/>`;

function draw(mark: Mark, x: (value: number) => number, y: (value: number) => number): Markup {
  const group = (kind: string, shapes: Content) => html`<g class="${kind} ${mark.tone}">${shapes}</g>`;
  const stroke = `stroke ${("dash" in mark && mark.dash) || "solid"}`;
  if ("rule" in mark) {
    const across =
      mark.rule === "x" ? segment(x(mark.at), 0, x(mark.at), 100) : segment(0, y(mark.at), 100, y(mark.at));
    return group(`${stroke} thin`, across);
  }
  if ("whiskers" in mark) {
    const lines = mark.whiskers.map(([at, low, high]) => segment(x(at), y(low), x(at), y(high)));
    return group(stroke, lines);
  }
  if ("dots" in mark) {
    const shape = mark.shape ?? "dot";
    const circles = mark.dots.map(([a, b]) => html`<circle cx="${x(a)}%" cy="${y(b)}%" r="${RADII[shape]}"/>`);
    return group(shape, circles);
  }
  if ("boxes" in mark) {
    const boxes = mark.boxes.map(
      ([left, right, low, high]) => html`M${x(left)},${y(low)}V${y(high)}H${x(right)}V${y(low)}Z`,
    );
    return group("area", stretched(html`<path d="${boxes}"/>`));
  }
  const points = pointsOf(mark).map(([a, b]) => html`${x(a)},${y(b)} `);
  return group("line" in mark ? stroke : "area", stretched(html`<polyline points="${points}"/>`));
}

/** The mark in small, for a legend. */
function swatch(mark: Mark): Mark {
  const { tone } = mark;
  if ("dots" in mark) return { ...mark, dots: [[50, 50]] };
  if ("whiskers" in mark) return { tone, whiskers: [[50, 0, 100]] };
  if ("band" in mark || "boxes" in mark) return { tone, boxes: [[10, 90, 10, 90]] };
  return { tone, rule: "y", at: 50, dash: mark.dash };
}

/** It leaves out a mark that shows nothing. */
export function legend(marks: readonly Mark[]): Content {
  const shown = marks.filter((mark) => "rule" in mark || pointsOf(mark).length > 0);
  const named = new Map(shown.flatMap((mark) => (mark.name ? [[mark.name, mark] as const] : [])));
  const entries = [...named].map(
    ([name, mark]) => html`<li><svg aria-hidden="true">${draw(swatch(mark), Number, Number)}</svg>${name}</li>`,
  );
  return entries.length > 0 && html`<ul class="legend">${entries}</ul>`;
}

export function chart({ marks, ...axes }: Chart, language: Language): Markup {
  const points = marks.flatMap(pointsOf);
  const [across, up] = (["x", "y"] as const).map((axis, i) => {
    const rules = marks.flatMap((mark) => ("rule" in mark && mark.rule === axis ? [mark.at] : []));
    return scaleOf(axes[axis], [...points.map((point) => point[i]), ...rules], axis, language);
  });
  const x = (value: number) => rounded(across.place(value));
  const y = (value: number) => rounded(100 - up.place(value));
  const levels = up.ticks;
  const gutter = 8 + 7 * Math.max(4, ...levels.map(({ text }) => text.length));
  return html`<div class="chart"><p class="y-title">${up.title}</p><div class="plot" style="margin-left:${gutter}px">
<svg role="img" aria-label="${COMMON[language].against(up.title, across.title)}">
<g class="grid">${levels.map(({ value }) => segment(0, y(value), 100, y(value)))}</g>
${marks.map((mark) => draw(mark, x, y))}
<g class="base">${segment(0, 100, 100, 100)}${across.ticks.map(({ value }) => segment(x(value), 100, x(value), 102))}</g>
<g text-anchor="end">${levels.map(({ value, text }) => html`<text x="-6" y="${y(value)}%" dy="4">${text}</text>`)}</g>
<g text-anchor="middle">${across.ticks.map(({ value, text }) => html`<text x="${x(value)}%" y="100%" dy="18">${text}</text>`)}</g>
</svg><p class="x-title">${across.title}</p></div></div>\n`;
}
