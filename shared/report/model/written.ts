// Cells as text, in a language.

import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";
import { type Cell, isQuantity, type Quantity } from "./cells.ts";

function digits({ kind, decimals = 0 }: Quantity, value: number, language: Language): string {
  const { numbers } = COMMON[language];
  if (kind === "amount" || kind === "count") return numbers.amount(value);
  if (kind === "large") return numbers.spoken(value);
  if (kind === "parameter" || kind === "chance") return numbers[kind](value);
  if (kind === "percent") return numbers.percent(value, decimals);
  if (kind === "grouped") return numbers.grouped(value, decimals);
  return numbers.fixed(value * SCALES[kind], decimals);
}

/** What a decimal is multiplied by, to be in the cell's unit. */
export const SCALES = { points: 100, bp: 1e4, fixed: 1 };

/** A quantity's value, then its error, which is empty if it has none. */
export function valueAndError(cell: Quantity, language: Language): [value: string, error: string] {
  const { value, error, sign } = cell;
  if (value === null) return [COMMON[language].none, ""];
  const text = digits(cell, value, language);
  const before = sign === "±" ? "± " : sign && value > 0 && /[1-9]/.test(text) ? "+" : "";
  if (error === undefined) return [before + text, ""];
  // "± 3%" on a ratio could be read as 3% of it.
  const size =
    cell.kind === "percent" ? COMMON[language].numbers.points(error, cell.decimals) : digits(cell, error, language);
  return [before + text, `± ${size}`];
}

export function written(cell: Cell, language: Language): string {
  if (!cell || typeof cell === "string") return cell || "";
  if ("date" in cell) return COMMON[language].shortDate(cell.date);
  if ("code" in cell) return cell.code;
  if ("advice" in cell) return cell.advice;
  if ("severity" in cell) return cell.text;
  if ("verdict" in cell) return cell.text ?? COMMON[language].verdicts[cell.verdict];
  const pieces = isQuantity(cell) ? valueAndError(cell, language) : cell.map((piece) => written(piece, language));
  return pieces.filter(Boolean).join(" ");
}
