// Interest-rate shocks of Delegated Regulation (EU) 2015/35, articles 166 and 167.

export type RateShock = "up" | "down";

/** Relative shocks in percent, for 1 to 20 years. */
const SHOCKS: Record<RateShock, readonly number[]> = {
  up: [70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26],
  down: [75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29],
};
const LONG = { maturity: 90, shock: 20 };
const LEAST_RISE = 0.01;

/** Linear from 20 to 90 years, then flat. */
function relativeShock(direction: RateShock, maturity: number): number {
  const table = SHOCKS[direction];
  if (maturity <= table.length) return table[maturity - 1] / 100;
  const last = table[table.length - 1];
  const progress = Math.min((maturity - table.length) / (LONG.maturity - table.length), 1);
  return (last + (LONG.shock - last) * progress) / 100;
}

/** To 5 decimals like EIOPA's rates, a decimal half going away from zero whatever its binary noise. */
function round(rate: number): number {
  return (Math.sign(rate) * Math.round(Number((Math.abs(rate) * 1e5).toFixed(6)))) / 1e5 + 0;
}

/**
 * up = r + max(1%, s·|r|) and down = r − s·r⁺, on the `basic` rates for 1, 2, 3… years. The volatility adjustment is
 * not shocked: what it adds in `adjusted` is added back afterwards.
 */
export function shockRates(basic: readonly number[], direction: RateShock, adjusted = basic): number[] {
  return basic.map((rate, i) => {
    const share = relativeShock(direction, i + 1);
    const move = direction === "up" ? Math.max(LEAST_RISE, share * Math.abs(rate)) : -share * Math.max(rate, 0);
    return round(round(rate + move) + (adjusted[i] - rate));
  });
}
