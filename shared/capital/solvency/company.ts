// A company's nested SCR, with each fund's stand-alone SCR and its share of the whole.

import { byFund, type Company, fundNames, fundsOf, type Subject } from "../../fund/company.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import { type BalanceSheet, balanceSheet } from "../balance-sheet.ts";
import { onEachFund, totalsOfFund } from "../each-fund.ts";
import type { Figure } from "../figure.ts";
import type { Method } from "../method.ts";
import type { CapitalEstimate } from "../scr.ts";
import { SIMULATION_LIMITS, type Simulation } from "../simulation.ts";
import { eulerShares, type FundShare } from "./fund-shares.ts";
import { capitalMethod, type Solvency, solvency } from "./solvency.ts";

/** A fund of a company, in the result of `run`. Its `scr` and its ratio are those that it would have alone. */
export interface FundSolvency
  extends BalanceSheet,
    Pick<Solvency, "scr" | "solvency_ratio" | "solvency_ratio_standard_error" | "solvency_ratio_basis"> {
  /** The fund's Euler share of the company's SCR, as an amount. The shares add up to that SCR. */
  readonly scr_share: Figure;
}

type Warned = Pick<CapitalEstimate, "warnings">;

/**
 * Runs `whole` on the company, and `alone` on each fund if there are several. Each of n funds is held to √n times the
 * tolerance, on an nth of the budget, so that together they cost about as much as one.
 */
export function* withFundsAlone<Alone, Whole extends CapitalEstimate & Alone>(
  company: Company,
  simulation: Simulation,
  whole: Method<Whole>,
  alone: (fund: Subject, settings: Simulation) => Method<Alone>,
): Method<{ estimate: Whole; alone: readonly Alone[]; shares: readonly FundShare[] }> {
  const funds = fundsOf(company);
  const several = funds.length > 1;
  const { tolerance, max_paths, seed } = simulation;
  const settings = {
    ...simulation,
    tolerance: Math.min(tolerance * Math.sqrt(funds.length), SIMULATION_LIMITS.tolerance[1]),
    max_paths: company.real_world.scenario_table
      ? max_paths
      : Math.max(Math.floor(max_paths / funds.length), SIMULATION_LIMITS.max_paths[0]),
  };
  const model = new EconomicModel(company);
  // One driver codes all the issuers that are held, so a fund's proxy reads it rightly only if the fund is valued alone.
  const ownScenarios = ["adaptive", "lsmc"].includes(simulation.method) || "scenario_table" in company.real_world;
  const apart = Boolean(model.risks.issuers) && ownScenarios;
  const methods = several ? funds.map((fund) => alone(fund, settings)) : [];
  const found = yield* onEachFund(company, methods, whole, apart);
  const shares = yield* eulerShares(found.whole, model.drivers, seed);
  return { estimate: found.whole, alone: several ? found.funds : [found.whole], shares };
}

export function warningsOfFunds(company: Company, whole: Warned, alone: readonly Warned[]): string[] {
  const warnings = fundNames(company).flatMap((name, k) =>
    alone[k].warnings
      .filter((warning) => !whole.warnings.includes(warning))
      .map((warning) => `The fund ${JSON.stringify(name)}, alone: ${warning}`),
  );
  if (Object.values(company.funds).some((fund) => "ring_fenced" in fund && fund.ring_fenced))
    warnings.push(
      "The nested SCR and own funds take no account of ring-fencing: one fund's gain offsets another's loss. nestcap standard-formula applies it.",
    );
  return [...whole.warnings, ...warnings];
}

/** `whole` finds the company's SCR. */
export function* companySolvency<Whole extends CapitalEstimate>(
  company: Company,
  simulation: Simulation,
  whole: Method<Whole>,
): Method<Whole & { readonly funds?: Record<string, FundSolvency> }> {
  const { estimate, alone, shares } = yield* withFundsAlone(company, simulation, whole, capitalMethod);
  const each = byFund(company, (fund, k): FundSolvency => {
    const opening = totalsOfFund(estimate.opening, k);
    const { figures } = solvency(fund, alone[k]);
    const { scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis } = figures;
    return {
      ...balanceSheet(fund, opening, opening.bookGap),
      ...{ scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis },
      scr_share: { value: shares[k].value, standard_error: shares[k].standard_error },
    };
  });
  return { ...estimate, ...each, warnings: warningsOfFunds(company, estimate, alone) };
}
