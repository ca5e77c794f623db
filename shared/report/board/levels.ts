// Where a ratio stands against the law's requirements and the company's own thresholds.

import type { Figure } from "../../capital/figure.ts";
import { THRESHOLDS, type Thresholds } from "../../study/common/board-keys.ts";
import type { ClosingFigures } from "../result.ts";
import type { Level, LevelName } from "../wording/board.ts";

/** Standard errors on each side of a 95% interval. */
export const INTERVAL = 1.96;

function level(name: LevelName, required: number | undefined, ratio: Figure | null | undefined, requirement = 0) {
  if (required === undefined || !ratio) return [];
  const gap = ratio.value - required;
  const straddled = Math.abs(gap) < INTERVAL * ratio.standard_error;
  return [{ name, required, ratio, met: gap >= 0, straddled, surplus: gap * requirement }];
}

/** The gravest first. A level whose ratio the result lacks is left out. */
export function levelsOf(
  closing: Pick<ClosingFigures, "solvency_ratio" | "scr" | "mcr_ratio" | "mcr">,
  thresholds: Thresholds = {},
): Level[] {
  const { solvency_ratio: ratio, scr } = closing;
  return [
    ...level("mcr", 1, closing.mcr_ratio, closing.mcr),
    ...level("scr", 1, ratio, scr),
    ...THRESHOLDS.flatMap((name) => level(name, thresholds[name], ratio, scr)),
  ];
}

/** The alert and the target are the company's aims, and missing one is no breach. */
export const isBreach = ({ name, met }: Level): boolean => !met && name !== "alert" && name !== "target";

/** One decimal, or as many as keep a ratio that misses a level from being rounded up to it. */
export function decimalsOf(levels: readonly Level[]): number {
  const gaps = levels.filter(({ met }) => !met).map(({ required, ratio }) => required - ratio.value);
  return Math.min(Math.max(1, Math.ceil(-Math.log10(200 * Math.min(1, ...gaps)))), 4);
}
