// One fund's own funds, SCR and ratio, in a form that can be compared with another's on the same random numbers.

import { fundNames, fundsOf } from "../../fund/company.ts";
import { roundingError } from "../../fund/portfolio.ts";
import { studentBound } from "../../numerics/statistics.ts";
import type { BalanceSheet, Check } from "../balance-sheet.ts";
import { judged } from "../checks.ts";
import { totalsOfFund } from "../each-fund.ts";
import { withFunds } from "../fund-balances.ts";
import { inLockstep, withoutYears } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { VALUATION_REPLICATES, valuation } from "../opening.ts";
import { jackknifed, type PairedEstimate, quotient, replicated } from "../paired-estimate.ts";
import { withRunStats } from "../run-stats.ts";
import type { Simulation } from "../simulation.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import { standardFormula } from "../standard-formula/method.ts";
import type { Regime } from "../standard-formula/parameters.ts";
import type { ScrBasis } from "./figures.ts";
import { nestedScr } from "./nested-scr.ts";

export interface AssessmentSettings extends Simulation {
  readonly scr: ScrBasis | "none";
  readonly regime: Regime;
}

export interface Capital {
  readonly scr: PairedEstimate;
  /** The standard formula's own funds. */
  readonly eligible?: PairedEstimate;
  /** Null if the SCR is not positive. */
  readonly ratio: PairedEstimate | null;
}

export interface Assessment {
  /** Own funds as `value` finds them, on the same paths for every fund. */
  readonly ownFunds: PairedEstimate;
  /** Of a company: those of each fund, in the order of `fundsOf`. */
  readonly ofFunds: readonly PairedEstimate[];
  readonly capital?: Capital;
  readonly warnings: readonly string[];
  /** The balance sheet, which is worked out only when asked for. */
  balance(): BalanceSheet;
}

interface Requirement extends Omit<Capital, "ratio"> {
  readonly warnings: readonly string[];
  readonly checks?: readonly Check[];
}

/** The replicates of the plain valuation, on which the standard formula's shocks are valued too. */
const PATHS = "paths";

function* formulaScr(insurer: Undertaking, { regime, paths }: AssessmentSettings): Method<Requirement> {
  const { regimes, jackknife, balance, warnings } = yield* standardFormula(insurer, [regime], paths);
  const figure = (name: "scr" | "eligible_own_funds") =>
    jackknifed(
      PATHS,
      regimes[0][name],
      jackknife[0].map((without) => without[name]),
    );
  return { scr: figure("scr"), eligible: figure("eligible_own_funds"), warnings, checks: balance.checks };
}

export function* assess(insurer: Undertaking, settings: AssessmentSettings): Method<Assessment> {
  const requirements: Method<Requirement>[] =
    settings.scr === "none" ? [] : [(settings.scr === "nested" ? nestedScr : formulaScr)(insurer, settings)];
  const { answer, bookGap } = yield* withRunStats(
    inLockstep("", [withoutYears(valuation(settings.paths)), ...requirements] as const),
  );
  const [opening, required] = answer;
  const ownFunds = replicated(PATHS, opening.ownFunds);
  const ofFunds = fundNames(insurer).map((_, k) => replicated(PATHS, totalsOfFund(opening, k).ownFunds));
  const balance = () => {
    const own = withFunds(insurer, opening, bookGap);
    return { ...own, checks: required?.checks ?? own.checks };
  };
  if (!required) return { ownFunds, ofFunds, warnings: [], balance };
  const { scr, eligible, warnings } = required;
  const ratio = scr.value > roundingError(...fundsOf(insurer)) ? quotient(eligible ?? ownFunds, scr) : null;
  return { ownFunds, ofFunds, capital: { scr, eligible, ratio }, warnings, balance };
}

/** The leakage check's rate of false alarms, which is kept for a whole set of funds. */
const FALSE_ALARM = 1e-4;

/** Of each check, the instance that goes furthest past its limit, or else the loosest, or else the nearest to its limit. */
export function worstChecks(balances: readonly BalanceSheet[]): Check[] {
  const bound = (funds: number) => studentBound(1 - FALSE_ALARM / funds, VALUATION_REPLICATES - 1);
  const strain = ({ value, limit }: Check) => Math.abs(value) / limit;
  const names = balances[0].checks.flatMap(({ name }) => (name === "ratio_precision" ? [] : name));
  return names.map((name) => {
    const allowance = name === "leakage" ? bound(balances.length) / bound(1) : 1;
    const [worst] = balances
      .flatMap(({ checks }) => checks.filter((check) => check.name === name))
      .map((check) => judged({ ...check, limit: check.limit * allowance }))
      .sort(
        (a, b) =>
          Number(a.passed) - Number(b.passed) || (b.paths_factor ?? 0) - (a.paths_factor ?? 0) || strain(b) - strain(a),
      );
    return worst;
  });
}
