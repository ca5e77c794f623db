// The solvency of one balance sheet of a plan, under the regime in force on its date.

import { fundsOf } from "../../fund/company.ts";
import { roundingError } from "../../fund/portfolio.ts";
import type { BalanceSheet } from "../balance-sheet.ts";
import type { Method } from "../method.ts";
import { jackknifed, type PairedEstimate, quotient } from "../paired-estimate.ts";
import { assess } from "../sensitivity/assessment.ts";
import type { ScrBasis } from "../sensitivity/figures.ts";
import type { Simulation } from "../simulation.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import type { RegimeFigures } from "../standard-formula/figures.ts";
import { standardFormula } from "../standard-formula/method.ts";
import { type Regime, regimeOn } from "../standard-formula/parameters.ts";
import type { Rollable } from "./roll.ts";

export type Planned = Rollable & Undertaking;

export interface PlanSettings extends Simulation {
  readonly scr: ScrBasis | "none";
  /** In place of the one in force in each year. */
  readonly regime?: Regime;
}

export interface Cover {
  readonly scr: PairedEstimate;
  /** What the ratio counts: the standard formula's eligible own funds, or else own funds before any risk margin. */
  readonly available: PairedEstimate;
  /** Null if the SCR is not positive. */
  readonly ratio: PairedEstimate | null;
}

export interface Position {
  readonly cover?: Cover;
  readonly formula?: RegimeFigures;
  readonly warnings: readonly string[];
  balance(): BalanceSheet & { readonly funds?: Readonly<Record<string, BalanceSheet>> };
}

export function* positionOf(study: Planned, settings: PlanSettings): Method<Position> {
  const regime = settings.regime ?? regimeOn(study.valuation_date);
  if (settings.scr !== "standard-formula") {
    const { ownFunds, capital, warnings, balance } = yield* assess(study, { ...settings, regime });
    return { cover: capital && { scr: capital.scr, available: ownFunds, ratio: capital.ratio }, warnings, balance };
  }
  const { regimes, jackknife, balance, warnings } = yield* standardFormula(study, [regime], settings.paths);
  const [formula] = regimes;
  const [scr, available] = (["scr", "eligible_own_funds"] as const).map((name) =>
    jackknifed(
      `${settings.paths} paths`,
      formula[name],
      jackknife[0].map((without) => without[name]),
    ),
  );
  const ratio = scr.value > roundingError(...fundsOf(study)) ? quotient(available, scr) : null;
  return { cover: { scr, available, ratio }, formula, warnings, balance: () => balance };
}
