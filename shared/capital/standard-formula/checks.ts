import { type Check, ratioPrecision, statusOf } from "../checks.ts";
import type { RegimeFigures } from "./figures.ts";

const SEVERITY = { passed: 0, inconclusive: 1, failed: 2 };

/**
 * An inconclusive check on the noisiest ratio to the SCR, or else to the MCR, and that ratio's name in a sentence.
 * Undefined if all are precise enough.
 */
export function noisyRatio(regimes: readonly RegimeFigures[]): { check: Check; name: string } | undefined {
  const noisy = (key: "solvency_ratio" | "mcr_ratio", name: string) =>
    regimes
      .flatMap(({ regime, [key]: value, standard_errors: { [key]: error } }) =>
        ratioPrecision([value !== null && typeof error === "number" ? { value, standard_error: error } : null]).map(
          (check) => ({ check, name: `${name} under the ${regime} regime` }),
        ),
      )
      .sort((a, b) => b.check.value / b.check.limit - a.check.value / a.check.limit)
      .at(0);
  return noisy("solvency_ratio", "standard-formula ratio") ?? noisy("mcr_ratio", "MCR ratio");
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
