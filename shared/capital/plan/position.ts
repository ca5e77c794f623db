// The solvency of one balance sheet of a plan, under the regime in force on its date.

import { fundsOf } from "../../fund/company.ts";
import { roundingError } from "../../fund/portfolio.ts";
import type { BalanceSheet } from "../balance-sheet.ts";
import { inLockstep } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { difference, jackknifed, type PairedEstimate, quotient, weighted } from "../paired-estimate.ts";
import { assess } from "../sensitivity/assessment.ts";
import type { ScrBasis } from "../sensitivity/figures.ts";
import type { Simulation } from "../simulation.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import type { Figures, RegimeFigures } from "../standard-formula/figures.ts";
import { standardFormula } from "../standard-formula/method.ts";
import { sumOfTiers } from "../standard-formula/own-funds.ts";
import { type Regime, regimeOn } from "../standard-formula/parameters.ts";
import { minimumFor } from "./minimum.ts";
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
  /** The MCR, and the own funds that may cover it. */
  readonly minimum: { readonly mcr: PairedEstimate; readonly available: PairedEstimate };
}

export interface Position {
  readonly cover?: Cover;
  readonly formula?: RegimeFigures;
  readonly warnings: readonly string[];
  balance(): BalanceSheet & { readonly funds?: Readonly<Record<string, BalanceSheet>> };
}

export function* positionOf(study: Planned, settings: PlanSettings): Method<Position> {
  const regime = settings.regime ?? regimeOn(study.valuation_date);
  if (settings.scr === "none") {
    const { warnings, balance } = yield* assess(study, { ...settings, regime });
    return { warnings, balance };
  }
  if (settings.scr === "nested") {
    const methods = [assess(study, { ...settings, regime }), minimumFor(study, regime, settings.paths)] as const;
    const [{ ownFunds, capital, warnings, balance }, mcrFor] = yield* inLockstep("", methods);
    const minimum = capital && { mcr: mcrFor(capital.scr), available: ownFunds };
    const cover = capital && minimum && { scr: capital.scr, available: ownFunds, ratio: capital.ratio, minimum };
    return { cover, warnings, balance };
  }
  const { regimes, jackknife, balance, warnings } = yield* standardFormula(study, [regime], settings.paths);
  const [formula] = regimes;
  const estimate = (pick: (figures: Figures) => number) =>
    jackknifed(`${settings.paths} paths`, pick(formula), jackknife[0].map(pick));
  const [scr, available] = [estimate((one) => one.scr), estimate((one) => one.eligible_own_funds)];
  const minimum = { mcr: estimate((one) => one.mcr), available: estimate((one) => sumOfTiers(one.tiers.mcr)) };
  const ratio = scr.value > roundingError(...fundsOf(study)) ? quotient(available, scr) : null;
  return { cover: { scr, available, ratio, minimum }, formula, warnings, balance: () => balance };
}

/** What own funds lack to cover `level` times the SCR, and to cover the MCR. Negative for a surplus. */
export function shortfalls({ scr: required, available, minimum }: Cover, level: number) {
  const scr = weighted([level, required], [-1, available]);
  const mcr = difference(minimum.mcr, minimum.available);
  return { scr, mcr, worst: mcr.value > scr.value ? mcr : scr };
}
