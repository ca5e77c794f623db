import { type Check, ratioPrecision, statusOf } from "../checks.ts";
import type { RegimeFigures } from "./figures.ts";

const SEVERITY = { passed: 0, inconclusive: 1, failed: 2 };

/** A check on the noisiest of the ratios to the SCR and the MCR, or none if all are precise enough. */
export function ratioChecks(regimes: readonly RegimeFigures[]): Check[] {
  return ratioPrecision(
    regimes.flatMap((figures) =>
      (["solvency_ratio", "mcr_ratio"] as const).map((name) => {
        const [value, error] = [figures[name], figures.standard_errors[name]];
        return value !== null && typeof error === "number" ? { value, standard_error: error } : null;
      }),
    ),
  );
}

/** One check of each name, in the order in which they first come: the one with the worst verdict, or else the first. */
export function worstOfEach(checks: readonly Check[]): Check[] {
  const worst = new Map<string, Check>();
  for (const check of checks) {
    const held = worst.get(check.name);
    if (!held || SEVERITY[statusOf(check)] > SEVERITY[statusOf(held)]) worst.set(check.name, check);
  }
  return [...worst.values()];
}
