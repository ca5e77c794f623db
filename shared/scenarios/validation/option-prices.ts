import { discountFactors } from "../../market/curve.ts";
import {
  type Instrument,
  impliedVolatility,
  nameOf,
  optionletsOf,
  priceByVolatility,
  type Target,
} from "../../market/instruments.ts";
import { mean } from "../../numerics/statistics.ts";
import { equityDescriptor, rateDescriptor } from "../models.ts";
import type { Economy, Models } from "../parameters.ts";
import { pricerOf } from "../pricing.ts";
import type { Trial } from "../trials.ts";
import { type Expectation, exactly, type Finding, meanProbe, type Probe } from "./probe.ts";
import { deflatedPayoff, reachOf } from "./simulated-prices.ts";

/** The share of its price by which an approximate closed form may be off, on the standard options. */
const APPROXIMATION = 0.03;
/** Volatilities may miss the market's by this share of their mean, in root mean square. */
const POOR_FIT = 0.1;

/** Whether a trial holds all that an instrument's payoff reads. Trials have only year ends. */
export function isWithin({ prices, equity }: Trial, instrument: Instrument): boolean {
  if (!Number.isInteger(instrument.expiry)) return false;
  const { year, term } = reachOf(instrument);
  return year < prices.length && term < prices[year].length && (instrument.kind !== "call" || equity !== undefined);
}

function atTheMoney(option: Omit<Instrument, "strike">, discount: Float64Array): Instrument {
  return { ...option, strike: optionletsOf(option, discount)[0].forward };
}

/** Caplets, swaptions and calls at the money, at the prices of the study's models. */
export function standardOptions({ curve, models }: Economy, first: Trial): Target[] {
  const discount = discountFactors(curve);
  const price = pricerOf(models, discount);
  const options: Omit<Instrument, "strike">[] = [
    ...[1, 2, 5, 10, 20, 30].map((expiry) => ({ kind: "caplet" as const, expiry, tenor: 1 })),
    ...[1, 5, 10].flatMap((expiry) => [5, 10].map((tenor) => ({ kind: "payer" as const, expiry, tenor }))),
    ...(models.equity ? [1, 2, 5, 10] : []).map((expiry) => ({ kind: "call" as const, expiry, tenor: 0 })),
  ];
  return options
    .filter(({ expiry, tenor }) => expiry + tenor < discount.length)
    .map((option) => atTheMoney(option, discount))
    .filter((option) => isWithin(first, option))
    .map((option) => ({ ...option, price: price(option) }));
}

/** Our generator against the closed forms of its own models. */
export function modelPriceProbe({ rates, equity }: Models, targets: readonly Target[]): Probe {
  const descriptors = [rateDescriptor(rates), equity && equityDescriptor(equity)];
  const approximate = ({ kind }: Target) => descriptors.some((descriptor) => descriptor?.approximates?.(kind));
  return meanProbe(
    "model_prices",
    targets.map((target) => ({
      name: nameOf(target),
      target: target.price,
      allowance: (approximate(target) ? APPROXIMATION : 1e-3) * target.price + 1e-12,
      of: (trial) => deflatedPayoff(target, trial),
    })),
  );
}

/** An option whose `target` is its market price. */
export interface Quoted extends Omit<Expectation, "allowance"> {
  /** Each family has its own root mean square. */
  readonly family: string;
  /** The price of the same option at the money. */
  readonly atTheMoney: number;
  /** 0 if no volatility gives the price, which is then wholly wrong. */
  volatilityOf(price: number): number;
}

/**
 * No model meets every quote, so the test is on the root mean square of the volatility errors. Each error is first cut
 * by three standard errors of its simulated price.
 */
export function volatilityProbe(name: string, options: readonly Quoted[]): Probe {
  const prices = meanProbe(
    name,
    options.map((option) => ({ ...option, allowance: 0 })),
  );
  let trials = 0;
  const missOf = ({ target, atTheMoney, volatilityOf }: Quoted, { estimate }: Finding) => {
    const market = volatilityOf(target);
    // A payoff too rare for any trial to meet has no standard error: hence a few times what one meeting would add.
    const noise = 3 * Math.sqrt(estimate.variance) + (3 * atTheMoney) / trials + 1e-12;
    const gap = estimate.value - target;
    return {
      market,
      forgiven: volatilityOf(target + Math.min(noise, atTheMoney)) - market,
      miss: Math.abs(gap) <= noise ? 0 : volatilityOf(estimate.value - Math.sign(gap) * noise) - market,
    };
  };
  return {
    name,
    observe(trial) {
      trials++;
      prices.observe(trial);
    },
    diagnostics() {
      const misses = prices.diagnostics().map((finding, i) => missOf(options[i], finding));
      return [...new Set(options.map(({ family }) => family))].map((family) => {
        const own = misses.filter((_, i) => options[i].family === family);
        const allowance = POOR_FIT * mean(own.map(({ market }) => market));
        return {
          name: `RMS error of ${own.length} ${family} volatilities`,
          estimate: exactly(Math.sqrt(mean(own.map(({ miss }) => miss * miss)))),
          target: 0,
          allowance,
          resolution: allowance,
          // The median, since the volatility of a far strike is always noisy.
          forgiven: own.map(({ forgiven }) => forgiven).sort((a, b) => a - b)[Math.floor(own.length / 2)] || 0,
        };
      });
    },
  };
}

/** The scenarios against the quotes of rates, then those of equity. */
export function marketPriceProbe({ curve }: Economy, targets: readonly Target[]): Probe {
  const discount = discountFactors(curve);
  const quoted = (target: Target): Quoted => {
    const volatilityOf = (price: number) => impliedVolatility(target, price, discount) ?? 0;
    return {
      name: nameOf(target),
      target: target.price,
      of: (trial) => deflatedPayoff(target, trial),
      family: target.kind === "call" ? "equity" : "rate",
      atTheMoney: priceByVolatility(atTheMoney(target, discount), discount)(volatilityOf(target.price)),
      volatilityOf,
    };
  };
  const ratesFirst = targets.toSorted((a, b) => Number(a.kind === "call") - Number(b.kind === "call"));
  return volatilityProbe("market_prices", ratesFirst.map(quoted));
}
