// Ratios as bars, through which the thresholds are ruled.

import { percent } from "../model/cells.ts";
import type { Gauge } from "../model/document.ts";
import { written } from "../model/written.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";
import { html, type Markup } from "./markup.ts";

/** The share of the scale that a threshold's label may take on a narrow page, and the height of a row of labels. */
const [LABEL_WIDTH, ROW] = [27, 17];
const [BAR, PITCH] = [20, 46];

export function gauge({ marks, readings, decimals }: Gauge, language: Language): Markup {
  const reach = Math.max(
    ...readings.map(({ value, margin }) => 1.04 * (value + margin)),
    ...marks.map(({ at }) => 1.38 * at),
  );
  const x = (ratio: number) => Math.round((1e4 * Math.max(ratio, 0)) / reach) / 100;
  // A label stands to the right of its line, so each is raised above the next that it would reach.
  const flags = marks.toSorted((a, b) => a.at - b.at).map((mark) => ({ ...mark, row: 0 }));
  for (let i = flags.length - 2; i >= 0; i--)
    if (x(flags[i + 1].at) - x(flags[i].at) < LABEL_WIDTH) flags[i].row = flags[i + 1].row + 1;
  const top = ROW * (Math.max(0, ...flags.map(({ row }) => row)) + 1) + 6;
  const bottom = top + PITCH * readings.length;

  const bars = readings.map(({ label, value, margin }, i) => {
    const y = top + i * PITCH;
    const [low, high, middle] = [`${x(value - margin)}%`, `${x(value + margin)}%`, y + BAR / 2];
    const interval = html`<g class="interval"><line x1="${low}" x2="${high}" y1="${middle}" y2="${middle}"/>${[low, high].map((end) => html`<line x1="${end}" x2="${end}" y1="${middle - 5}" y2="${middle + 5}"/>`)}</g>`;
    return {
      bar: html`<rect class="track" y="${y}" width="100%" height="${BAR}"/><rect class="${i === 0 ? "blue" : "pale"}" y="${y}" width="${x(value)}%" height="${BAR}"/>${margin > 0 && interval}`,
      caption: html`<text y="${y + BAR + 15}"><tspan>${written(percent(value, decimals), language)}</tspan> ${label}</text>`,
    };
  });
  const lines = flags.map(({ label, at, row }) => {
    const [place, y] = [`${x(at)}%`, top - 6 - ROW * (row + 1)];
    const through = readings.map(
      (_, i) =>
        html`<line x1="${place}" x2="${place}" y1="${i === 0 ? y + 2 : top + i * PITCH - 3}" y2="${top + i * PITCH + BAR + 3}"/>`,
    );
    return html`${through}<text x="${place}" dx="5" y="${y + 12}">${label} ${COMMON[language].numbers.chance(at)}</text>`;
  });
  return html`<svg class="gauge" height="${bottom}">${bars.map(({ bar }) => bar)}<g class="flags">${lines}</g>${bars.map(({ caption }) => caption)}</svg>`;
}
