// What takes today's curve or models: floaters' implied margins, and swaps and puts that have a market value.

import { putValue, swapValue } from "../../fund/derivative-prices.ts";
import type { Bond } from "../../fund/fund.ts";
import type { Put, Swap } from "../../fund/other-assets.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { RATE, SPREAD } from "../common/quantities.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import type { QuotedBond } from "./bonds.ts";

type Quoted<Line> = Line & { readonly market_value?: number };

/** Larger adjustments more likely come from a wrong sign, unit or term than from the model. */
const [USUAL_RATE_SHIFT, USUAL_STRIKE_SHIFT] = [0.005, 0.1];
const shown = (share: number) => percent(Number(share.toFixed(4)));
const within = (value: number, [low, high]: readonly number[]) => value >= low && value <= high;

function withMargin({ margin_is_implied, ...bond }: QuotedBond, i: number, study: FundSnapshot, report: Report): Bond {
  if (!margin_is_implied) return bond;
  const { coupon, frequency = 1 } = bond;
  const margin = coupon - frequency * Math.expm1(Math.log1p(study.curve.rates[0]) / frequency);
  if (!within(margin, SPREAD.allowed))
    report(["assets", "bonds", i, "coupon"], {
      message: `The coupon implies a margin of ${shown(margin)}.`,
      remedy: "Give floating_margin.",
    });
  return { ...bond, floating_margin: margin };
}

function repricedSwap(
  { market_value, ...swap }: Quoted<Swap>,
  i: number,
  { curve }: FundSnapshot,
  report: Report,
): Swap {
  if (market_value === undefined) return swap;
  const value = swapValue(swap, curve);
  const shift =
    market_value === value
      ? 0
      : (market_value - value) / (swapValue({ ...swap, fixed_rate: swap.fixed_rate + 1 }, curve) - value);
  const fixed_rate = swap.fixed_rate + shift;
  const possible = within(fixed_rate, RATE.allowed);
  if (!possible || Math.abs(shift) > USUAL_RATE_SHIFT) {
    report(["assets", "swaps", i, "market_value"], {
      message: `On the curve the swap is worth ${Math.round(value)}. ${possible ? `Its fixed rate moves by ${shown(shift)} to meet` : "No fixed rate meets"} this value.`,
      remedy: "Check the leg that the fund pays, the term, and the value's sign and unit.",
      warning: possible,
    });
  }
  return { ...swap, fixed_rate };
}

/** The strike is moved, and not the number of units, so that the put covers no more in a crash than it really does. */
function repricedPut({ market_value, ...put }: Quoted<Put>, i: number, study: FundSnapshot, report: Report): Put {
  const path = ["assets", "puts", i];
  if (!within(put.strike, [put.underlying / 10, put.underlying * 10])) {
    const remedy = "Give both as amounts for the whole position, and not as a share or a level of the index.";
    report([...path, "strike"], { message: `The strike is far from the underlying, ${put.underlying}.`, remedy });
    return put;
  }
  if (market_value === undefined) return put;
  const priceAt = (strike: number) => putValue({ ...put, strike }, study.assets, study).value;
  let [low, high] = [put.strike / 2, put.strike * 2];
  const possible = within(market_value, [priceAt(low), priceAt(high)]);
  for (let halving = 0; possible && halving < 52; halving++) {
    const middle = (low + high) / 2;
    if (priceAt(middle) < market_value) low = middle;
    else high = middle;
  }
  const shift = high / put.strike - 1;
  if (!possible || Math.abs(shift) > USUAL_STRIKE_SHIFT) {
    report([...path, "market_value"], {
      message: `The model prices the put at ${Math.round(priceAt(put.strike))}. ${possible ? `Its strike moves by ${shown(shift)} to meet` : "No strike from half to twice its own meets"} this value.`,
      remedy: "Check the term, the dividend yield and the index's volatility.",
      warning: possible,
    });
  }
  return { ...put, strike: high };
}

export function repriceOthers(study: FundSnapshot, report: Report): FundSnapshot {
  const { bonds, swaps, puts } = study.assets;
  const assets = {
    ...study.assets,
    bonds: bonds.map((bond, i) => withMargin(bond, i, study, report)),
    ...(swaps && { swaps: swaps.map((swap, i) => repricedSwap(swap, i, study, report)) }),
    ...(puts && { puts: puts.map((put, i) => repricedPut(put, i, study, report)) }),
  };
  return { ...study, assets };
}
