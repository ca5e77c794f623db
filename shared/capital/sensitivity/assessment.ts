// One fund's own funds, SCR and ratio, in a form that can be compared with another's on the same random numbers.

import { fundNames, fundsOf, type SingleFund } from "../../fund/company.ts";
import { roundingError } from "../../fund/portfolio.ts";
import { studentBound } from "../../numerics/statistics.ts";
import type { BalanceSheet, Check } from "../balance-sheet.ts";
import { judged } from "../checks.ts";
import { totalsOfFund } from "../each-fund.ts";
import { withFunds } from "../fund-balances.ts";
import { inLockstep, withoutYears } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { openingEstimate, openingSource, VALUATION_REPLICATES, valuation } from "../opening.ts";
import { halfSampled, jackknifed, leftOutInTurn, type PairedEstimate, quotient } from "../paired-estimate.ts";
import { withRunStats } from "../run-stats.ts";
import type { Simulation } from "../simulation.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import { standardFormula } from "../standard-formula/method.ts";
import type { Regime } from "../standard-formula/parameters.ts";
import type { ScrBasis } from "./figures.ts";
import { type ErrorUse, nestedScr } from "./nested-scr.ts";

export interface AssessmentSettings extends Simulation {
  readonly scr: ScrBasis | "none";
  readonly regime: Regime;
  /** Whether a company's capital is wanted by fund too. */
  readonly byFund?: boolean;
}

export interface Capital {
  readonly scr: PairedEstimate;
  /** The standard formula's own funds. */
  readonly eligible?: PairedEstimate;
  /** Null if the SCR is not positive. */
  readonly ratio: PairedEstimate | null;
}

/** A fund's capital as it would be alone, and its shares of its company's. */
export interface FundCapital extends Capital {
  readonly scrShare: PairedEstimate;
  /** Of the own funds that the company's ratio counts, apart from the company's own items. */
  readonly ownFundsShare: PairedEstimate;
}

export interface Assessment {
  /** Own funds as `value` finds them, on the same paths for every fund. */
  readonly ownFunds: PairedEstimate;
  /** Of a company: those of each fund, in the order of `fundsOf`. */
  readonly ofFunds: readonly PairedEstimate[];
  readonly capital?: Capital;
  /** Worked out only when asked for. */
  capitalFor(use: ErrorUse): { readonly capital?: Capital; readonly capitalOfFunds?: readonly FundCapital[] };
  readonly warnings: readonly string[];
  /** The balance sheet, which is worked out only when asked for. */
  balance(): BalanceSheet;
}

type Amounts = Omit<Capital, "ratio">;

interface Requirement extends Amounts {
  amountsFor(use: ErrorUse): Amounts & {
    readonly funds?: readonly (Amounts & Pick<FundCapital, "scrShare"> & Partial<FundCapital>)[];
  };
  readonly warnings: readonly string[];
  readonly checks?: readonly Check[];
}

function* formulaScr(insurer: Undertaking, { regime, paths, byFund }: AssessmentSettings): Method<Requirement> {
  const { regimes, jackknife, averagedBy, balance, warnings } = yield* standardFormula(insurer, [regime], paths);
  const [without] = jackknife;
  // The shocks are valued on the replicates of the plain valuation.
  const source = openingSource(without.length);
  const amounts = (of: (name: "scr" | "eligible_own_funds") => PairedEstimate): Amounts => ({
    scr: of("scr"),
    eligible: of("eligible_own_funds"),
  });
  const amountsFor = (use: ErrorUse) => {
    const estimate = (use === "changes" ? halfSampled : leftOutInTurn)(source, without.length, (average) => {
      const found = averagedBy[0](average);
      return { whole: found.figures, funds: (byFund && found.funds?.()) || [] };
    });
    const ofFund = (_: string, k: number) => ({
      ...amounts((name) => estimate(({ funds }) => funds[k].alone[name])),
      scrShare: estimate(({ funds }) => funds[k].share.scr),
      ownFundsShare: estimate(({ funds }) => funds[k].share.eligible),
    });
    const whole = amounts((name) => estimate(({ whole }) => whole[name]));
    return byFund ? { ...whole, funds: fundNames(insurer).map(ofFund) } : whole;
  };
  const levels = amounts((name) =>
    jackknifed(
      source,
      regimes[0][name],
      without.map((one) => one[name]),
    ),
  );
  return { ...levels, amountsFor, warnings, checks: balance.checks };
}

function capitalOf({ scr, eligible }: Amounts, ownFunds: PairedEstimate, funds: readonly SingleFund[]): Capital {
  return { scr, eligible, ratio: scr.value > roundingError(...funds) ? quotient(eligible ?? ownFunds, scr) : null };
}

export function* assess(insurer: Undertaking, settings: AssessmentSettings): Method<Assessment> {
  const requirements: Method<Requirement>[] =
    settings.scr === "none"
      ? []
      : [settings.scr === "nested" ? nestedScr(insurer, settings, settings.byFund) : formulaScr(insurer, settings)];
  const { answer, bookGap } = yield* withRunStats(
    inLockstep("", [withoutYears(valuation(settings.paths)), ...requirements] as const),
  );
  const [opening, required] = answer;
  const ownFunds = openingEstimate(opening);
  const ofFunds = fundNames(insurer).map((_, k) => openingEstimate(totalsOfFund(opening, k)));
  const balance = () => {
    const own = withFunds(insurer, opening, bookGap);
    return { ...own, checks: required?.checks ?? own.checks };
  };
  if (!required) return { ownFunds, ofFunds, capitalFor: () => ({}), warnings: [], balance };
  const funds = fundsOf(insurer);
  const capitalFor = (use: ErrorUse) => {
    const amounts = required.amountsFor(use);
    const capitalOfFunds = amounts.funds?.map((fund, k) => ({
      ...capitalOf(fund, ofFunds[k], [funds[k]]),
      scrShare: fund.scrShare,
      ownFundsShare: fund.ownFundsShare ?? ofFunds[k],
    }));
    return { capital: capitalOf(amounts, ownFunds, funds), capitalOfFunds };
  };
  const capital = capitalOf(required, ownFunds, funds);
  return { ownFunds, ofFunds, capital, capitalFor, warnings: required.warnings, balance };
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
