import { discountFactors } from "../../market/curve.ts";
import { type Instrument, optionletsOf, sideOf } from "../../market/instruments.ts";
import { estimateMean } from "../../numerics/statistics.ts";
import type { Economy } from "../parameters.ts";
import { pricerOf } from "../pricing.ts";
import { ReplicateSums } from "../replicate-sums.ts";
import { generateTrials, type Trial } from "../trials.ts";

const isSwaption = ({ kind }: Instrument): boolean => kind === "payer" || kind === "receiver";

/** The last year, and the longest term in that year, that an instrument's payoff reads. */
export function reachOf(instrument: Instrument): { year: number; term: number } {
  const { kind, tenor } = instrument;
  const expiry = Math.ceil(instrument.expiry);
  if (kind === "call") return { year: expiry, term: 0 };
  return isSwaption(instrument) ? { year: expiry, term: tenor } : { year: expiry + tenor - 1, term: 1 };
}

export function deflatedPayoff(instrument: Instrument, { deflator, prices, equity }: Trial): number {
  const { kind, expiry, tenor, strike } = instrument;
  if (kind === "call") {
    if (!equity) throw new RangeError("A call cannot be priced without an equity model.");
    return deflator[expiry] * Math.max(equity[expiry] - strike, 0);
  }
  const side = sideOf(instrument);
  if (isSwaption(instrument)) {
    const price = prices[expiry];
    let annuity = 0;
    for (let term = 1; term <= tenor; term++) annuity += price[term];
    return deflator[expiry] * Math.max(side * (1 - price[tenor] - strike * annuity), 0);
  }
  // When it fixes, a caplet is worth P(t,t+1)·(L − K)⁺ = (1 − (1 + K)·P(t,t+1))⁺.
  let value = 0;
  for (let year = expiry; year < expiry + tenor; year++)
    value += deflator[year] * Math.max(side * (1 - (1 + strike) * prices[year][1]), 0);
  return value;
}

/**
 * Scenarios have only year ends. An option that expires within a year is stood in for by the one that expires at that
 * year's end, as far from the money, whose simulated price is scaled by the ratio of their closed forms.
 */
function standIn(option: Instrument, discount: Float64Array, price: (instrument: Instrument) => number) {
  const later = { ...option, expiry: Math.ceil(option.expiry) };
  const [from, to] = [option, later].map((instrument) => optionletsOf(instrument, discount)[0].forward);
  const moved = { ...later, strike: option.kind === "call" ? (option.strike * to) / from : option.strike + to - from };
  // A strike that the model cannot reach tells nothing of the simulation.
  const instrument = price(moved) > 0 ? moved : { ...later, strike: to };
  return { instrument, scale: price(instrument) > 0 ? price(option) / price(instrument) : 1 };
}

/** Each instrument's price on paths of the generator that values the fund. */
export function simulatedPrices(
  economy: Pick<Economy, "curve" | "models">,
  instruments: readonly Instrument[],
  sample: { readonly seed: number; readonly paths: number },
): { value: number; standard_error: number }[] {
  const discount = discountFactors(economy.curve);
  const price = pricerOf(economy.models, discount);
  const simulated = instruments.map((instrument) =>
    Number.isInteger(instrument.expiry) ? { instrument, scale: 1 } : standIn(instrument, discount, price),
  );
  const means = meanPayoffs(
    economy,
    simulated.map(({ instrument }) => instrument),
    sample,
  );
  return simulated.map(({ scale }, i) => ({
    value: scale * means[i].value,
    standard_error: scale * means[i].standard_error,
  }));
}

function meanPayoffs(
  economy: Pick<Economy, "curve" | "models">,
  instruments: readonly Instrument[],
  sample: { readonly seed: number; readonly paths: number },
): { value: number; standard_error: number }[] {
  if (instruments.length === 0) return [];
  const terms: number[] = [];
  for (const { year, term } of instruments.map(reachOf)) terms[year] = Math.max(terms[year] ?? 1, term);
  const horizon = terms.length - 1;
  // A call may expire with the curve, and then needs no rate in its last year.
  const longestTerm = (year: number) => Math.min(terms[year] ?? 1, economy.curve.rates.length - year);

  const sums = new ReplicateSums(instruments.length);
  for (const trial of generateTrials({ ...economy, horizon, real_world: {} }, longestTerm, sample)) {
    const totals = sums.of(trial.replicate);
    for (let i = 0; i < instruments.length; i++) totals[i] += deflatedPayoff(instruments[i], trial);
  }
  return instruments.map((_, i) => {
    const { value, variance } = estimateMean(sums.means(i));
    return { value, standard_error: Math.sqrt(variance) };
  });
}
