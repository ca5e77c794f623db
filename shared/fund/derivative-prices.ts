// Today's prices of swaps and puts. None comes from the paths that value the fund.

import { type Curve, discountFactors } from "../market/curve.ts";
import { type Estimate, estimateMean } from "../numerics/statistics.ts";
import { correlationMatrix } from "../scenarios/dependence.ts";
import { GaussianRates } from "../scenarios/gaussian/model.ts";
import { equityDescriptor, rateDescriptor } from "../scenarios/models.ts";
import { indexModel } from "../scenarios/named-indices.ts";
import type { Economy, Models } from "../scenarios/parameters.ts";
import { backdropOf } from "../scenarios/pricing.ts";
import { ReplicateSums } from "../scenarios/replicate-sums.ts";
import { generateTrials } from "../scenarios/trials.ts";
import { indexOfPut, type OtherAssets, type Put, type Swap } from "./other-assets.ts";

/** To the payer of the fixed rate K: notional·(P(0,start) − P(0,term) − K·ΣP(0,t)), with the first fixing as it is. */
export function swapValue(swap: Swap, curve: Curve): number {
  const { notional, fixed_rate, start = 0, term, current_fixing = curve.rates[0] } = swap;
  const discount = discountFactors(curve);
  let value = start === 0 ? (1 + current_fixing) * discount[1] - discount[term] : discount[start] - discount[term];
  for (let year = start + 1; year <= term; year++) value -= fixed_rate * discount[year];
  return (swap.pays === "fixed" ? notional : -notional) * value;
}

/** The same paths whatever the run's seed, so that a study has one value of its assets. */
const PUT_SAMPLE = { seed: 0, purpose: "puts", paths: 2 ** 16 };

/** By path: its replicate, its deflator at the put's term and its total return up to then. */
type Outcomes = { readonly replicate: Uint8Array; readonly deflator: Float64Array; readonly growth: Float64Array };
/** A shock to prices needs the same outcomes again. */
const drawn = new Map<string, Outcomes>();
const MOST_KEPT = 16;

function outcomesOf(economy: Economy): Outcomes {
  const key = JSON.stringify(economy);
  const known = drawn.get(key);
  if (known) return known;
  const { paths } = PUT_SAMPLE;
  const outcomes = {
    replicate: new Uint8Array(paths),
    deflator: new Float64Array(paths),
    growth: new Float64Array(paths),
  };
  let path = 0;
  for (const { replicate, deflator, equity } of generateTrials(economy, () => 1, PUT_SAMPLE)) {
    outcomes.replicate[path] = replicate;
    outcomes.deflator[path] = deflator[economy.horizon];
    outcomes.growth[path++] = equity?.[economy.horizon] ?? 1 / deflator[economy.horizon];
  }
  if (drawn.size === MOST_KEPT) drawn.clear();
  drawn.set(key, outcomes);
  return outcomes;
}

/** In closed form where that is exact: a lognormal index under Gaussian rates. Otherwise on paths of its own. */
export function putValue(put: Put, assets: OtherAssets, { curve, models }: Economy): Estimate {
  const { strike, term } = put;
  const name = indexOfPut(assets, put);
  const [rates, equity] = [models.rates, indexModel(models, name)];
  const [[, correlation]] = correlationMatrix(["rates", name], models.dependence);
  const dependence = equity && ({ copula: "gaussian", correlations: { "rates/equity": correlation } } as const);
  const alone: Models = { rates, equity, dependence };
  const [discount, price] = [discountFactors(curve), put.underlying * (1 - put.dividend_yield) ** term];
  const exactly = (value: number) => ({ value, variance: 0, freedom: 1 });
  const intrinsic = strike * discount[term] - price;
  if (price === 0 || strike === 0) return exactly(Math.max(intrinsic, 0));

  const descriptor = equity && equityDescriptor(equity);
  const isExact =
    rateDescriptor(rates).paths(rates, curve, 0) instanceof GaussianRates && !descriptor?.approximates?.("call");
  if (isExact && equity && descriptor) {
    const call = descriptor.calls(equity, backdropOf(alone, discount), term);
    return exactly(price * call((strike * discount[term]) / price) + intrinsic);
  }
  if (!equity) return exactly(Math.max(intrinsic, 0));
  const { replicate, deflator, growth } = outcomesOf({
    horizon: term,
    curve: { rates: curve.rates },
    models: alone,
    real_world: {},
  });
  const sums = new ReplicateSums(1);
  for (let path = 0; path < deflator.length; path++)
    sums.of(replicate[path])[0] += deflator[path] * Math.max(strike - price * growth[path], 0);
  return estimateMean(sums.means(0));
}

/** Simulated puts may share their paths with `others`, and with each other, so standard errors are added. */
export function withPutErrors(others: Estimate, assets: OtherAssets, economy: Economy): Estimate {
  return (assets.puts ?? []).reduce((all, put) => {
    const { variance, freedom } = putValue(put, assets, economy);
    if (variance === 0) return all;
    return {
      value: all.value,
      variance: (Math.sqrt(all.variance) + Math.sqrt(variance)) ** 2,
      freedom: Math.max(all.freedom, freedom),
    };
  }, others);
}
