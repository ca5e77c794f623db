import type { Figure } from "../../capital/balance-sheet.ts";
import { type Content, html } from "./markup.ts";
import { amount, fixed, percent, unitOf } from "./numbers.ts";

export type Headline = readonly [label: string, figure: Content, note?: Content];

/** The figures that answer the command's question, in large. */
export function headlines(items: readonly Headline[]): Content {
  const entries = items.map(
    ([label, figure, note]) => html`<div><dt>${label}</dt><dd class="big">${figure}</dd><dd>${note}</dd></div>`,
  );
  return html`<dl class="headlines">${entries}</dl>`;
}

/** An amount to four digits, in the unit that suits `like`. */
export function rounded(value: number, like = value): { digits: string; word: string } {
  const { size, word } = unitOf(like);
  if (size < 1e6) return { digits: amount(value), word: "" };
  if (Math.abs(value) >= 999.5 * size) return { digits: amount(Math.round(value / size)), word };
  return { digits: fixed(value / size, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(like) / size)))), word };
}

export function large(value: number): Content {
  const { digits, word } = rounded(value);
  return html`${digits}${word && html`<small> ${word}</small>`}`;
}

/** An amount in a sentence. */
export function spoken(value: number): string {
  const { digits, word } = rounded(value);
  return `${digits} ${word}`.trim();
}

export function estimateHeadline(label: string, { value, standard_error }: Figure): Headline {
  return [label, large(value), `Standard error ${amount(standard_error)}`];
}

export function ratioHeadline(label: string, ratio: Figure | null): Headline {
  if (!ratio) return [label, "none", "The SCR is not positive"];
  return [label, percent(ratio.value), `Standard error ${fixed(100 * ratio.standard_error, 1)} points`];
}
