// The findings that any first page may hold. Each is a sentence, or false if it does not apply.

import { effectsOf } from "../ranked-warnings.ts";
import type { ClosingFigures } from "../result.ts";
import type { Reported } from "../source.ts";
import type { Level } from "../wording/board.ts";
import type { Language } from "../wording/language.ts";
import { MATTERS } from "../wording/matters.ts";
import { isBreach } from "./levels.ts";
import type { Millions } from "./millions.ts";

export type Matter = string | false | undefined;

/** What the sentences of a page are made from. */
export interface Page {
  readonly language: Language;
  readonly levels: readonly Level[];
  readonly millions: Millions;
}

/** What it would take to end every breach or, with none, to reach the nearest threshold that is missed. */
export function shortfall({ levels, millions, language }: Page): Matter {
  const [deepest] = levels.filter(isBreach).sort((a, b) => a.surplus - b.surplus);
  const level = deepest ?? levels.find(({ met }) => !met);
  return level && MATTERS[language].shortfall(level, millions.said);
}

/** The room above the nearest level. */
export function spareOwnFunds({ own_funds }: ClosingFigures, { levels, millions, language }: Page): Matter {
  const [nearest] = levels.filter(({ met }) => met).sort((a, b) => a.surplus - b.surplus);
  return nearest && own_funds > 0 && MATTERS[language].spare(nearest, nearest.surplus / own_funds, millions.said);
}

/** F₁/S₁ − F₀/S₀ = (F₁ − F₀)·mean(1/S) + mean(F)·(1/S₁ − 1/S₀), which favours neither part. */
export function sinceLastClosing(today: ClosingFigures, last: ClosingFigures | undefined, page: Page): string | false {
  if (!last?.solvency_ratio || !today.solvency_ratio) return false;
  const [funds, scr] = [today.own_funds - last.own_funds, today.scr - last.scr];
  const change = today.solvency_ratio.value - last.solvency_ratio.value;
  const byFunds = (funds * (1 / today.scr + 1 / last.scr)) / 2;
  const found = { since: last.valuation_date, from: last.solvency_ratio.value, change, funds, scr, byFunds };
  return MATTERS[page.language].since(found, page.millions.said);
}

export function weightiestWarning(result: Reported, { millions, language }: Page): Matter {
  const found = effectsOf(result).find(({ amount }) => amount !== undefined);
  if (found?.amount === undefined || !found.topic) return false;
  return MATTERS[language].warning(found.topic, millions.said(found.amount), result.warnings.length);
}
