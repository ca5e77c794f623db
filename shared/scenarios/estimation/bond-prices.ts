import { search, type Values } from "../../numerics/parameter-search.ts";
import type { RealWorldShortRate } from "../real-world/parameters.ts";
import { type ShortRate, zeroCouponPrice } from "../short-rate/dynamics.ts";
import { type Inadmissible, tooFew } from "./estimate.ts";
import type { BondFit } from "./fits.ts";
import type { RateFitName } from "./names.ts";
import { leastSquaresErrors } from "./standard-errors.ts";

/** Coupons are paid `term`, `term` − 1… years from now. */
export interface PricedBond {
  readonly coupon: number;
  readonly term: number;
  /** With accrued interest, for a nominal of 100. */
  readonly price: number;
}

export interface FittedToBonds extends Omit<BondFit, "used"> {
  readonly model: RealWorldShortRate;
  /** Why the prices cannot tell the real-world parameters, if they cannot. */
  readonly unidentified?: string;
}

/** Prices depend on these only through the risk-neutral drift, which has one parameter fewer. */
const CONFOUNDED = {
  vasicek: ["long_term_rate", "price_of_risk"],
  cir: ["mean_reversion", "long_term_rate", "price_of_risk"],
};

function bondPrice(rate: ShortRate, initialRate: number, { coupon, term }: Omit<PricedBond, "price">): number {
  let price = zeroCouponPrice(rate, initialRate, term);
  for (let time = term; time > 1e-9; time--) price += coupon * zeroCouponPrice(rate, initialRate, time);
  return 100 * price;
}

/** Minimises H = Σ (market − model)² over the parameters that are not `held`. */
export function fitBondPrices(
  name: RateFitName,
  bonds: readonly PricedBond[],
  initialRate: number,
  held: Values,
): FittedToBonds | Inadmissible {
  const cir = name === "cir";
  const unknowns = [
    { name: "mean_reversion", low: 0.001, high: 10 },
    { name: "long_term_rate", low: cir ? 0 : -0.05, high: 0.2 },
    { name: "volatility", low: 0.0001, high: cir ? 1 : 0.1 },
    { name: "price_of_risk", low: -5, high: 5 },
  ];
  const free = unknowns.map((unknown) => unknown.name).filter((key) => held[key] === undefined);
  const short = tooFew(bonds.length, free.length + 1, "bonds");
  if (short) return short;
  if (cir && Math.min(initialRate, held.long_term_rate ?? 0) < 0) return { reason: "CIR has no negative rates." };

  const errors = (values: Values) => {
    const rate = { ...values, model: name } as ShortRate;
    return Float64Array.from(bonds, (bond) => bondPrice(rate, initialRate, bond) - bond.price);
  };
  const starts = [0.05, 0.3, 1.5].flatMap((speed) =>
    (cir ? [0.03, 0.15] : [0.005, 0.02]).map((volatility) => ({
      ...{ mean_reversion: speed, long_term_rate: 0.04 },
      ...{ volatility, price_of_risk: 0 },
    })),
  );
  const { values, flags } = search({ unknowns, held, starts, errors });
  const confounded = CONFOUNDED[name];
  const unidentified = confounded.every((key) => free.includes(key))
    ? `Bond prices cannot tell ${confounded.join(", ")} apart: other values of them fit just as well.`
    : undefined;
  const errorsAt = (point: readonly number[]) =>
    errors({ ...held, ...Object.fromEntries(free.map((key, k) => [key, point[k]])) });
  const point = free.map((key) => values[key]);
  const spreads = unidentified ? undefined : leastSquaresErrors(errorsAt, point);
  const loose = !unidentified && !spreads ? "These bonds do not determine the free parameters." : unidentified;
  const misses = errors(values);
  const squared = misses.reduce((sum, miss) => sum + miss * miss, 0);
  const { mean_reversion, long_term_rate, volatility } = values;
  return {
    name,
    model: { model: name, mean_reversion, long_term_rate, volatility, initial_rate: initialRate },
    unidentified: loose,
    parameters: unknowns.map(({ name: key }) => ({
      name: key,
      value: values[key],
      standard_error: spreads?.[free.indexOf(key)] ?? null,
    })),
    flags: [...(loose ? [loose] : []), ...flags],
    squared_error: squared,
    rms_error: Math.sqrt(squared / bonds.length),
    prices: bonds.map(({ term, coupon, price }, i) => ({ term, coupon, observed: price, model: price + misses[i] })),
  };
}
