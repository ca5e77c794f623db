import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { drive, valuing } from "../support/engine.ts";

/** One regime's figures for a fund, on this thread. */
export function formulaOf(fund, { block = undefined, regime = "2016", paths = 2 } = {}) {
  const insurer = { valuation_date: "2024-12-31", ...fund, standard_formula: block };
  const { balance, regimes, warnings } = drive(standardFormula(insurer, [regime], paths), valuing(insurer, 1));
  return { ...balance, ...regimes[0], warnings };
}
