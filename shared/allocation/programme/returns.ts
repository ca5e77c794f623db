import { decayIntegral } from "../../market/mean-reversion.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { inverseNormal, normalCdf } from "../../numerics/normal.ts";
import { pseudoNormals } from "../../numerics/pseudo-normals.ts";
import { type Stream, uniforms } from "../../numerics/random.ts";
import { correlationMatrix } from "../../scenarios/dependence.ts";
import type { RealWorldReturn, RealWorldShortRate } from "../../scenarios/real-world/parameters.ts";
import { hasJumps } from "../../scenarios/real-world/parameters.ts";
import { bondExponent } from "../../scenarios/short-rate/dynamics.ts";
import {
  CLASSES,
  type Correlations,
  type NormalReturns,
  type Returns,
  RISK_FACTORS,
  type SimulatedReturns,
} from "./programme.ts";

const MONTHS = 12;

/** One scenario's growth factor for each class. */
type Scenario = (stream: Stream) => readonly number[];

/** The growth factors of `count` scenarios, five after five. A scenario does not depend on how many are drawn. */
export function drawGrowth(returns: Returns, seed: number, purpose: string, count: number): Float64Array {
  const scenario = returns.model === "normal" ? normalScenario(returns) : simulatedScenario(returns);
  const growth = new Float64Array(count * CLASSES.length);
  for (let index = 0; index < count; index++) growth.set(scenario({ seed, purpose, index }), index * CLASSES.length);
  return growth;
}

function factorOf(names: readonly string[], correlations: Correlations): number[][] {
  const lower = cholesky(correlationMatrix(names, { copula: "gaussian", correlations }));
  if (!lower) throw new RangeError("The correlations are not positive semi-definite.");
  return lower;
}

function mixed(row: readonly number[], normals: ArrayLike<number>): number {
  let shock = 0;
  for (let j = 0; j < row.length; j++) shock += row[j] * normals[j];
  return shock;
}

function normalScenario(returns: NormalReturns): Scenario {
  const lower = factorOf(CLASSES, returns.correlations);
  const laws = CLASSES.map((name) => returns[name]);
  const draw = pseudoNormals(CLASSES.length);
  return (stream) => {
    const normals = draw(stream);
    return laws.map((law, k) => 1 + law.mean + law.standard_deviation * mixed(lower[k], normals));
  };
}

/**
 * Two short rates of one model, with shocks of their own, move month by month. One prices the bonds, and the other
 * the cash. Income arrives at mid-year:
 *
 *     bonds     I(1)/I(0) + coupon·I(1)/I(½)     I is the price of a zero-coupon bond of constant term
 *     cash      M(1)/M(0)                        M is rolled over at the one-month rate
 *     equity    S₁/S₀·(1 + dividend)
 *     property  S₁/S₀ + rent·(cost/value)·M(1)/M(½)
 */
function simulatedScenario({ rates, bonds, equity, property, hedge_funds, correlations }: SimulatedReturns): Scenario {
  // With the rates first, only their two normals are needed month by month. The other three stand for a year's sum.
  const [, [common, own], ...others] = factorOf(RISK_FACTORS, correlations);
  const step = monthlyStep(rates);
  const [bond, bill] = [bonds.term, 1 / MONTHS].map((term) => {
    const { level, slope } = bondExponent(rates, term);
    return (rate: number) => Math.exp(level - slope * rate);
  });
  const [shares, buildings, funds] = [equity, property, hedge_funds].map(priceGrowth);
  const opening = bond(rates.initial_rate);
  const draw = pseudoNormals(2 * MONTHS + 3);
  return (stream) => {
    const normals = draw(stream);
    const yearly = [0, 0, normals[2 * MONTHS], normals[2 * MONTHS + 1], normals[2 * MONTHS + 2]];
    let [short, long, account, midAccount, midBond] = [rates.initial_rate, rates.initial_rate, 1, 1, 1];
    for (let month = 1; month <= MONTHS; month++) {
      const [first, second] = [normals[2 * month - 2], normals[2 * month - 1]];
      account /= bill(short);
      short = step(short, first);
      long = step(long, common * first + own * second);
      yearly[0] += first / Math.sqrt(MONTHS);
      yearly[1] += second / Math.sqrt(MONTHS);
      if (month === MONTHS / 2) [midAccount, midBond] = [account, bond(long)];
    }
    const closing = bond(long);
    const rent = (property.rent_yield * property.cost_over_value * account) / midAccount;
    return [
      closing / opening + (bonds.coupon * closing) / midBond,
      shares(mixed(others[0], yearly), stream) * (1 + equity.dividend_yield),
      buildings(mixed(others[1], yearly), stream) + rent,
      funds(mixed(others[2], yearly), stream),
      account,
    ];
  };
}

/** Exact under Vasicek. Under CIR, Andersen's quadratic-exponential step: never negative, of exact mean and variance. */
function monthlyStep(rates: RealWorldShortRate): (rate: number, normal: number) => number {
  const { mean_reversion: a, long_term_rate: b, volatility: sigma } = rates;
  const kept = Math.exp(-a / MONTHS);
  const drift = b * (1 - kept);
  if (rates.model === "vasicek") {
    const deviation = sigma * Math.sqrt(decayIntegral(2 * a, 1 / MONTHS));
    return (rate, normal) => rate * kept + drift + deviation * normal;
  }
  const scale = sigma * sigma * decayIntegral(a, 1 / MONTHS);
  return (rate, normal) => {
    const mean = rate * kept + drift;
    const psi = (scale * (rate * kept + drift / 2)) / (mean * mean);
    if (!(psi > 1e-30)) return mean;
    if (psi > 1.5) return ((mean * (psi + 1)) / 2) * Math.max(0, -Math.log((normalCdf(-normal) * (psi + 1)) / 2));
    const shift = 2 / psi - 1 + Math.sqrt((2 / psi) * (2 / psi - 1));
    return (mean / (1 + shift)) * (Math.sqrt(shift) + normal) ** 2;
  };
}

/** S₁/S₀, given the year's Brownian shock. Jumps are independent of all else. */
function priceGrowth(model: RealWorldReturn, asset: number): (normal: number, stream: Stream) => number {
  const { drift, volatility } = model;
  const diffusion = (normal: number) => drift - (volatility * volatility) / 2 + volatility * normal;
  if (!hasJumps(model)) return (normal) => Math.exp(diffusion(normal));
  const none = Math.exp(-model.jump_intensity);
  return (normal, { seed, purpose, index }) => {
    const stream = { seed, purpose: `${purpose} jumps ${asset}`, index };
    const [u, v] = uniforms(stream, 2);
    let count = 0;
    for (let mass = none, below = none; below < u && mass > 0; below += mass) mass *= model.jump_intensity / ++count;
    let jumps = 0;
    if (model.model === "merton") {
      jumps = count * model.jump_mean + model.jump_volatility * Math.sqrt(count) * inverseNormal(v);
    } else {
      const down = 1 - model.up_probability;
      for (const w of uniforms(stream, count + 1).subarray(1))
        jumps += w < down ? Math.log(w / down) / model.down_rate : -Math.log((1 - w) / (1 - down)) / model.up_rate;
    }
    return Math.exp(diffusion(normal) + jumps);
  };
}
