import type { Subject } from "../../fund/company.ts";
import { fundsOf } from "../../fund/company.ts";
import { roundingError } from "../../fund/portfolio.ts";
import { discountFactors } from "../../market/curve.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import type { RealWorld } from "../../scenarios/parameters.ts";
import { adaptive } from "../adaptive/adaptive.ts";
import { coordinatesOf, hasManyFactors, hasSteps } from "../adaptive/many-factors/coordinates.ts";
import { adaptiveOnMany } from "../adaptive/many-factors/many-factors.ts";
import { fitFor } from "../adaptive/spline-fit.ts";
import { onGivenYears } from "../given-years.ts";
import { lsmc } from "../lsmc/lsmc.ts";
import type { Method } from "../method.ts";
import { accelerated, nested } from "../nested.ts";
import { openingOwnFunds } from "../opening.ts";
import { outerTrace } from "../path-address.ts";
import type { PublishedProxy } from "../published-proxy.ts";
import { ratioStandardError } from "../ratio-error.ts";
import { type CapitalEstimate, type Stage, scrStandardError, type TableUsed, type ValuedScenario } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import type { ScrAttribution } from "./attribution.ts";
import { stepWarnings } from "./steps.ts";

/** An outer scenario: its own funds in a year, then its rates and returns, such as `rate_10y` and `equity_return`. */
export type ScenarioFigures = { readonly own_funds: number } & Readonly<Record<string, number>>;

export interface Solvency {
  readonly scr: {
    readonly value: number;
    /** The measured standard error: the root sum of squares of the three `errors`. */
    readonly standard_error: number;
    /** The 95% interval. */
    readonly low: number;
    readonly high: number;
    /** Standard errors from today's own funds, the outer scenarios and their valuation. */
    readonly errors: { readonly opening: number; readonly outer: number; readonly inner: number };
    /** `adaptive` only: false if the path budget ran out before the tolerance was met. */
    readonly converged?: boolean;
  };
  /** The market-risk ratio: own funds before any risk margin, over this SCR. Null if the SCR is not positive. */
  readonly solvency_ratio: number | null;
  readonly solvency_ratio_standard_error: number | null;
  /** Which of a fund's two ratios this is. */
  readonly solvency_ratio_basis: "nested";
  /** Own funds in one year, OF_1, not discounted. */
  readonly one_year: {
    readonly quantile: number;
    /** The SCR with the mean of the worst 0.5% in place of their quantile. */
    readonly expected_shortfall: number;
    /** P(OF_1 < 0). Null if the scenarios valued cannot tell. */
    readonly ruin_probability: number | null;
    readonly quantiles: readonly { readonly probability: number; readonly own_funds: number }[];
    /** `proxy` if the last three figures come from the proxy, corrected at the 0.5% quantile. They have no interval. */
    readonly basis: "valuations" | "proxy";
    /** The valued scenarios nearest the quantile, worst first. */
    readonly around_quantile: readonly ScenarioFigures[];
    /** For each of those scenarios, what `value --trace` takes to replay it. */
    readonly traces?: readonly string[];
  };
  /** `adaptive`: the SCR after each round that narrowed it. */
  readonly convergence?: readonly Stage[];
  /** `lsmc`: the polynomial, and its validation. */
  readonly proxy?: PublishedProxy;
  /** With `real_world.scenarios`: the table's size, and how well the models match it. */
  readonly real_world_table?: TableUsed;
  /** `run`: what the SCR is made of. */
  readonly drivers?: ScrAttribution;
}

const AROUND_QUANTILE = 10;

export function* capitalMethod(subject: Subject, simulation: Simulation): Method<CapitalEstimate> {
  const table = subject.real_world.scenario_table;
  if (table) return yield* onGivenYears(subject, table, simulation);
  const model = new EconomicModel(subject);
  const rounding = roundingError(...fundsOf(subject));
  const estimate = yield* chosenMethod(model, subject.real_world, rounding, simulation);
  if (!hasSteps(model, subject.real_world)) return estimate;
  return {
    ...estimate,
    warnings: [...estimate.warnings, ...stepWarnings(estimate, model.drivers, simulation.seed, rounding)],
  };
}

function chosenMethod(model: EconomicModel, realWorld: RealWorld, rounding: number, simulation: Simulation) {
  const { drivers } = model;
  if (simulation.method === "lsmc") return lsmc(model, simulation);
  if (simulation.method !== "adaptive")
    return (simulation.method === "nested" ? nested : accelerated)(drivers, simulation);
  if (hasManyFactors(model, realWorld)) return adaptiveOnMany(coordinatesOf(model), rounding, simulation);
  return adaptive(drivers, rounding, simulation, fitFor(model, realWorld));
}

/** An estimate in the user's terms, and on demand all its valued scenarios, worst first. */
export function solvency(
  subject: Subject,
  estimate: CapitalEstimate,
): { figures: Solvency; scenarios: () => ScenarioFigures[] } {
  const { scr, low, high, errors, converged, quantile } = estimate;
  const model = new EconomicModel(subject);
  const [, discount] = discountFactors(subject.curve);
  const ownFunds = openingOwnFunds(estimate.opening).value;
  const ratio = scr > roundingError(...fundsOf(subject)) ? ownFunds / scr : null;

  const describe = (valued: readonly ValuedScenario[]): ScenarioFigures[] =>
    valued
      .toSorted((a, b) => a.ownFunds - b.ownFunds)
      .map(({ scenario, ownFunds }) => ({ own_funds: ownFunds / discount, ...model.describe(scenario) }));
  const nearest = estimate.valued
    .toSorted((a, b) => Math.abs(a.ownFunds - quantile) - Math.abs(b.ownFunds - quantile))
    .slice(0, AROUND_QUANTILE)
    .sort((a, b) => a.ownFunds - b.ownFunds);
  return {
    figures: {
      scr: { value: scr, standard_error: scrStandardError(estimate), low, high, errors, converged },
      solvency_ratio: ratio,
      solvency_ratio_standard_error: ratio === null ? null : ratioStandardError(ratio, scr, errors),
      solvency_ratio_basis: "nested",
      one_year: {
        quantile: quantile / discount,
        expected_shortfall: ownFunds - estimate.tailMean,
        ruin_probability: estimate.ruinProbability ?? null,
        quantiles: estimate.quantiles.map(({ probability, ownFunds }) => ({
          probability,
          own_funds: ownFunds / discount,
        })),
        basis: estimate.basis,
        around_quantile: describe(nearest),
        traces: nearest.map(({ scenario }) => outerTrace(scenario)),
      },
      convergence: estimate.convergence,
      proxy: estimate.proxy,
      ...(estimate.table && { real_world_table: estimate.table }),
    },
    scenarios: () => describe(estimate.valued),
  };
}
