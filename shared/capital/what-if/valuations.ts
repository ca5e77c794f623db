// The standard formula on a study and on its moved copies, all on the same random numbers.

import { fundsOf } from "../../fund/company.ts";
import { roundingError } from "../../fund/portfolio.ts";
import type { BalanceSheet } from "../balance-sheet.ts";
import { applyEdits, type Edit } from "../edits.ts";
import type { Figure } from "../figure.ts";
import { inLockstep, onEdited } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { difference, exact, figureOf, jackknifed, type PairedEstimate, quotient } from "../paired-estimate.ts";
import { netBasicScr } from "../standard-formula/aggregation.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import type { Figures } from "../standard-formula/figures.ts";
import { standardFormula } from "../standard-formula/method.ts";
import type { Regime } from "../standard-formula/parameters.ts";
import { Rules } from "../standard-formula/rules.ts";
import type { Parts } from "./proxy.ts";

export interface Assessed {
  readonly eligible: PairedEstimate;
  readonly scr: PairedEstimate;
  /** Null if the SCR is not positive. */
  readonly ratio: PairedEstimate | null;
  readonly parts: Parts;
  readonly balance: BalanceSheet;
  readonly warnings: readonly string[];
}

export interface RatioFigures {
  readonly eligible_own_funds: Figure;
  readonly scr: Figure;
  /** 2.5 for 250%. Null if the SCR is not positive. */
  readonly solvency_ratio: Figure | null;
}

/** The figures, less those of `base` if there is one. */
export function figuresOf(one: Assessed, base?: Assessed): RatioFigures {
  const less = (own: PairedEstimate, other = exact(0)) => figureOf(difference(own, other));
  return {
    eligible_own_funds: less(one.eligible, base?.eligible),
    scr: less(one.scr, base?.scr),
    solvency_ratio: one.ratio && base?.ratio !== null ? less(one.ratio, base?.ratio) : null,
  };
}

/** The SCR under the rate shock that does not bind is the actual one, in the proportion of their net basic SCRs. */
function partsOf({ shocks, charges, binding, scr, eligible_own_funds }: Figures, rules: Rules): Parts {
  const net = (way: "up" | "down") => shocks.find(({ risk }) => risk === `interest_${way}`)?.net ?? 0;
  const basic = (way: "up" | "down") =>
    netBasicScr((name) => (name === "interest" ? net(way) : charges[name].net), way, rules);
  const actual = basic(binding.interest);
  const under = (way: "up" | "down") => (actual > 0 ? scr * (basic(way) / actual) : scr);
  return {
    own_funds: eligible_own_funds,
    scr_if_up: under("up"),
    scr_if_down: under("down"),
    up_over_down: net("up") - net("down"),
  };
}

function* assessed(insurer: Undertaking, regime: Regime, paths: number): Method<Assessed> {
  const { regimes, jackknife, balance, warnings } = yield* standardFormula(insurer, [regime], paths);
  const [eligible, scr] = (["eligible_own_funds", "scr"] as const).map((name) =>
    jackknifed(
      "paths",
      regimes[0][name],
      jackknife[0].map((without) => without[name]),
    ),
  );
  const ratio = scr.value > roundingError(...fundsOf(insurer)) ? quotient(eligible, scr) : null;
  const parts = partsOf(regimes[0], new Rules(regime, insurer.valuation_date, insurer.standard_formula));
  return { eligible, scr, ratio, parts, balance, warnings };
}

/** The study as it stands, and then after each list of edits. */
export function assessedAfter(
  insurer: Undertaking,
  moves: readonly (readonly Edit[])[],
  regime: Regime,
  paths: number,
): Method<Assessed[]> {
  const methods = [[], ...moves].map((edits) => onEdited(edits, assessed(applyEdits(insurer, edits), regime, paths)));
  return inLockstep("", methods);
}
