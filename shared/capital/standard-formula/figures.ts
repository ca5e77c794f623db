// One regime's figures from the valuations, and their sampling errors.

import { mean, sum } from "../../numerics/statistics.ts";
import type { Figure } from "../figure.ts";
import type { Variant } from "../variant.ts";
import { type Aggregate, aggregate } from "./aggregation.ts";
import { INPUT_CHARGES, type InputCharge } from "./assumptions.ts";
import { whereTheyBite } from "./life-shocks.ts";
import type { Regime } from "./parameters.ts";
import { type Position, type Provisions, type Requirements, requirements } from "./requirements.ts";
import type { RingFencing } from "./ring-fencing.ts";
import type { Rules, UsedParameter } from "./rules.ts";
import type { Impact, Shock } from "./shock.ts";
import type { Valuations, Valued } from "./valuations.ts";

/** What adds up to a shock's charges: the first three to the gross one, and all four to the net one. */
export interface ChargeParts {
  /** At market value, unit-linked assets included. */
  readonly fall_in_assets: number;
  /** The rise in unit-linked reserves, which move with their assets. Like the next two, it is part of the best estimate. */
  readonly unit_linked_reserves: number;
  /** Guaranteed benefits and expenses, less premiums and the loadings on unit-linked reserves. */
  readonly guaranteed: number;
  readonly discretionary: number;
}

/** What a shock costs, and the balance sheet after it. */
export interface ShockFigures extends Impact, Pick<Shock, "exposure" | "struck"> {
  readonly assets: number;
  readonly best_estimate: number;
  /** The parts of the charges. Absent from a result that an earlier version stored. */
  readonly parts?: ChargeParts;
}

export interface OwnAdjustment {
  /** To a whole basis point. The errors of the figures that rest on it take it as given. */
  readonly value: number;
  readonly sensitivity_ratio: Figure;
  /** The falls under the notional adjustment. Absent if the study states the ratio. */
  readonly fall_in_fixed_income?: number;
  readonly fall_in_best_estimate?: Figure;
}

export interface RegimeFigures extends Aggregate, Requirements {
  readonly regime: Regime;
  readonly provisions: Provisions;
  /** The ratio's basis and error, named as `run` names them. Absent from a result that an earlier version stored. */
  readonly solvency_ratio_basis?: "standard-formula";
  readonly solvency_ratio_standard_error?: number | null;
  readonly standard_errors: {
    readonly losses: Aggregate["losses"];
    readonly scr: number;
    readonly eligible_own_funds: number;
    /** The ratios' errors: null where there is no ratio, and absent from a result that an earlier version stored. */
    readonly solvency_ratio?: number | null;
    readonly mcr_ratio?: number | null;
  };
  readonly shocks: readonly ShockFigures[];
  /** The charges that are taken from the study. Null for one that it does not give, which counts as 0. */
  readonly input_charges: Readonly<Record<InputCharge, number | null>>;
  readonly parameters: readonly UsedParameter[];
  /** Of a company with a ring-fenced fund. Its charges and adjustments are then the sums of those of its parts. */
  readonly ring_fencing?: RingFencing;
  /** Under the 2027 regime, if the study asks for it. Every figure then rests on the curve that holds it. */
  readonly own_volatility_adjustment?: OwnAdjustment;
  /** Of a company: each fund's figures. */
  readonly funds?: Readonly<Record<string, FundFigures>>;
}

/** The figures that a fund would have alone, and its Euler share of its company's SCR. */
export interface FundFigures extends Omit<RegimeFigures, "parameters" | "funds" | "ring_fencing"> {
  readonly scr_share: Figure;
}

/** What is known of a regime before the fund is valued. */
export interface Plan {
  readonly rules: Rules;
  readonly shocks: readonly Shock[];
  /** The fund without its unit-linked reserves, if it has any. */
  readonly euroFund: Variant | undefined;
}

export type Volumes = Omit<Position, "assets" | "provisions">;
export type Mean = (replicates: readonly number[]) => number;

/** The figures on one average of the replicates. */
export type Figures = Aggregate & Requirements & Pick<RegimeFigures, "provisions" | "shocks" | "ring_fencing">;

export function figuresBy(
  average: Mean,
  { rules, shocks, euroFund }: Plan,
  valuations: Valuations,
  volumes: Volumes,
): Figures {
  const balance = ({ assets, unitLinkedReserves, totals }: Valued) => ({
    assets,
    unitLinkedReserves,
    discretionary: average(totals.bestEstimate.map((all, i) => all - totals.guaranteed[i])),
    bestEstimate: average(totals.bestEstimate),
    guaranteed: average(totals.guaranteed),
    ownFunds: average(totals.ownFunds),
  });
  const base = balance(valuations.base);
  // Rounding must not decide which scenario binds.
  const clean = (amount: number) => (Math.abs(amount) < volumes.rounding / 1000 ? 0 : amount);
  const trials = shocks.map(({ variant, ...shock }): ShockFigures => {
    const after = balance(valuations.of(variant));
    const assetsLost = base.assets - after.assets;
    const unitLinked = after.unitLinkedReserves - base.unitLinkedReserves;
    return {
      ...shock,
      assets: after.assets,
      best_estimate: after.bestEstimate,
      parts: {
        fall_in_assets: clean(assetsLost),
        unit_linked_reserves: clean(unitLinked),
        guaranteed: clean(after.guaranteed - base.guaranteed - unitLinked),
        discretionary: clean(after.discretionary - base.discretionary),
      },
      gross: clean(assetsLost + after.guaranteed - base.guaranteed),
      net: clean(assetsLost + after.bestEstimate - base.bestEstimate),
      loss: clean(base.ownFunds - after.ownFunds),
    };
  });
  const impacts = whereTheyBite(trials);
  const { guaranteed } = euroFund ? balance(valuations.of(euroFund)) : base;
  const provisions = {
    guaranteed,
    discretionary: base.bestEstimate - base.guaranteed,
    unit_linked: base.guaranteed - guaranteed,
  };
  const aggregated = aggregate(impacts, rules);
  const required = requirements(aggregated, { ...volumes, assets: base.assets, provisions }, rules);
  return { ...aggregated, ...required, provisions, shocks: impacts };
}

/** By how much the net charge of the upward rate shock exceeds that of the downward one. */
function upOverDown({ shocks }: Pick<RegimeFigures, "shocks">): number {
  const net = (risk: Impact["risk"]) => Math.max(shocks.find((shock) => shock.risk === risk)?.net ?? 0, 0);
  return net("interest_up") - net("interest_down");
}

/** The figures without each replicate in turn, from which the error of a difference between two funds follows. */
export type Jackknife = readonly Figures[];

export function jackknifeError(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt((1 - 1 / values.length) * sum(values.map((value) => (value - centre) ** 2)));
}

export function regimeFigures(
  plan: Plan,
  valuations: Valuations,
  volumes: Volumes,
): RegimeFigures & { jackknife: Jackknife } {
  const replicates = valuations.base.totals.ownFunds.length;
  return withErrors(plan.rules, replicates, (average) => figuresBy(average, plan, valuations, volumes));
}

/** Errors are the jackknife's. `by` is called on the mean of all replicates, and then without each in turn. */
export function withErrors(
  rules: Rules,
  count: number,
  by: (average: Mean) => Figures,
): RegimeFigures & { jackknife: Jackknife } {
  const figures = by(mean);
  const parameters = rules.parameters();

  const others = Array.from({ length: count }, (_, left) =>
    by((replicates) => mean(replicates.filter((_, i) => i !== left))),
  );
  const error = (pick: (figures: Figures) => number): number => jackknifeError(others.map(pick));
  if (Math.abs(upOverDown(figures)) < 2 * error(upOverDown)) {
    rules.warnings.add(
      `Under the ${rules.regime} regime, the two rate shocks cost the same within two standard errors. ` +
        "Which one binds sets the market correlations, so the SCR could jump. Give more paths.",
    );
  }
  // Own funds and the requirement come from the same replicates, so the ratio's error allows for their covariance.
  const ratioError = (ratio: "solvency_ratio" | "mcr_ratio") =>
    [figures, ...others].some((one) => one[ratio] === null) ? null : error((other) => other[ratio] ?? 0);
  const names = Object.keys(figures.losses) as (keyof Aggregate["losses"])[];
  const losses = Object.fromEntries(names.map((name) => [name, error((other) => other.losses[name])]));
  const given = INPUT_CHARGES.map((name) => [name, rules.assumptions.inputs?.[name] ?? null]);
  return {
    regime: rules.regime,
    ...figures,
    solvency_ratio_basis: "standard-formula",
    solvency_ratio_standard_error: ratioError("solvency_ratio"),
    standard_errors: {
      losses: losses as Aggregate["losses"],
      scr: error((other) => other.scr),
      eligible_own_funds: error((other) => other.eligible_own_funds),
      solvency_ratio: ratioError("solvency_ratio"),
      mcr_ratio: ratioError("mcr_ratio"),
    },
    input_charges: Object.fromEntries(given),
    parameters,
    jackknife: others,
  };
}
