// Cells whose unit is stated by the study or by the cell itself.

import { type Fault, quote } from "../diagnostics.ts";
import { type DecimalMark, shifted, spell } from "../numbers.ts";
import { resolve } from "../quantity.ts";
import { SETTLE } from "./marks.ts";

export const UNITS = ["decimal", "percent", "bp"] as const;
export type Unit = (typeof UNITS)[number];

const EXPONENT: Record<Unit, number> = { decimal: 0, percent: 2, bp: 4 };
const BASIS_POINTS = /\s*(bps?|pbs?)$/i;

/** How exports mark a value that is not there. */
export const isBlank = (text: string) => /^(|[-–—:]|\.{1,3}|#?n[/.]?[adv]\.?|null|nan)$/i.test(text);

/** The unit that a cell gives itself. */
export function unitOf(text: string): Unit | undefined {
  return text.endsWith("%") ? "percent" : BASIS_POINTS.test(text) ? "bp" : undefined;
}

/** A cell as a decimal, from its own unit or else from `unit`. `largest` settles 1,234 when only one reading is possible. */
export function readFigure(text: string, unit: Unit, largest: number, mark: DecimalMark | undefined): number | Fault {
  const own = unitOf(text);
  if (own && unit !== "decimal" && own !== unit)
    return { message: `${quote(text)} is in ${own}, but the study says ${unit}.`, remedy: "Make them agree." };
  const power = EXPONENT[own ?? unit];
  const spelling = spell(text.replace(BASIS_POINTS, "").replace(/\s*%$/, ""));
  if ((spelling.point ?? spelling.comma) === undefined || spelling.unit)
    return {
      message: isBlank(text) ? "The value is missing." : `${quote(text)} is not a number.`,
      remedy: "Give a number.",
    };
  const value = resolve(text, spelling, { unit: "number", allowed: [0, largest * 10 ** power] }, mark, SETTLE);
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) return { message: `${quote(text)} is too large.`, remedy: "Check it." };
  return shifted(value, -power);
}
