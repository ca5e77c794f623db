// The assets as a year's projection is given them: on the yearly grid, with the year's spreads, defaults and currencies.

import { isNamed, issuerKey, stepOf } from "../../scenarios/real-world/issuers.ts";
import { BondPricer } from "../bond-lines.ts";
import type { SingleFund } from "../company.ts";
import { floaterGrid } from "../floaters.ts";
import type { Assets, Bond } from "../fund.ts";
import { idMaker } from "../lines.ts";
import { isFloater, namedHoldings } from "../other-assets.ts";
import { exchangeFactor, exchangeOf } from "../outer-year/currencies.ts";
import { spreadMove } from "./bonds.ts";
import type { MarketYear } from "./market.ts";
import type { StatedYear } from "./stated-year.ts";

/** The lines as the kernel sees them: whole terms, and `flows` in place of a price. What is due today is cash. */
function onYearlyGrid(fund: SingleFund, year: StatedYear): Pick<Assets, "cash" | "bonds"> {
  const pricer = new BondPricer(fund, fund);
  const [newId, yearsOf] = [idMaker(fund.assets.bonds), floaterGrid(pricer, fund.curve)];
  let { cash } = fund.assets;
  const bonds = fund.assets.bonds.flatMap((bond): Bond[] => {
    const { market_value, frequency = 1, ...line } = bond;
    const isYearly = market_value === undefined && frequency === 1 && Number.isInteger(bond.term);
    if (isYearly && (bond.flows || !(isFloater(bond) || spreadMove(bond, fund, year)))) return [bond];
    const grid = pricer.onGrid(bond);
    const years = isFloater(bond) ? yearsOf(bond).years.slice(1) : undefined;
    const spread = year.spread_earned !== undefined && { flows_spread: pricer.adjustment(bond) };
    cash += grid.cash;
    return grid.pieces.map(({ term, nominal, bookValue, flows }, part) => {
      const isLast = part === grid.pieces.length - 1;
      const piece = { ...line, id: isLast ? bond.id : newId(`${bond.id} early`), nominal, term, ...spread };
      const expected = flows.slice(1, term + 1);
      // The last piece holds every coupon. Its flows are at forward rates, which the floating part replaces.
      const floating = years && expected.map((_, i) => (isLast && nominal > 0 ? years[i].floating / nominal : 0));
      const forward = (i: number) =>
        (1 + fund.curve.rates[i]) ** (i + 1) / (1 + (fund.curve.rates[i - 1] ?? 0)) ** i - 1;
      return {
        ...piece,
        book_value: bookValue,
        flows: floating ? expected.map((flow, i) => flow - floating[i] * forward(i)) : expected,
        ...(floating && { floating_flows: floating }),
      };
    });
  });
  return { cash, bonds };
}

/**
 * A line's flows are net of its spread s, as if it were lost to defaults. Earning a share w of it for the year scales
 * them by e^(ws). A move Δ at the year's end then scales the flow of year k by e^(−Δ(k − 1)).
 */
function withSpreads(bond: Bond, fund: SingleFund, year: StatedYear): Bond {
  const { flows, floating_flows: floating, flows_spread: spread = 0, term } = bond;
  const [move, earned] = [spreadMove(bond, fund, year), (year.spread_earned ?? 0) * spread];
  if (!flows || !(move || earned)) return bond;
  const scaled = (amounts: readonly number[]) =>
    amounts.map((amount, later) => amount * Math.exp(earned - (move?.(later) ?? 0) * later));
  return {
    ...bond,
    flows: scaled(flows),
    ...(floating && { floating_flows: scaled(floating) }),
    ...(year.spread_earned !== undefined && { flows_spread: spread + (move?.(term - 1) ?? 0) }),
  };
}

/** The share of a line that the year's defaults leave. A rated line migrates instead. */
function leftOf(bond: Bond, { defaults }: StatedYear): number {
  const step = stepOf(bond);
  if (!defaults || !step) return 1;
  if (!isNamed(bond)) return defaults.left[step] ?? 1;
  return defaults.issuers[step]?.includes(issuerKey(bond.issuer)) ? defaults.recovery : 1;
}

/** A default or a currency scales the nominal. A line with none writes the defaulted book value off within the year. */
function struck(bonds: readonly Bond[], year: StatedYear): readonly Bond[] {
  if (!year.defaults && !year.currencies) return bonds;
  const lines = bonds.map((bond) => {
    const [left, exchange] = [leftOf(bond, year), year.currencies?.[bond.currency ?? ""] ?? 1];
    return { ...bond, nominal: left * exchange * bond.nominal, book_value: left * bond.book_value };
  });
  const lost = bonds.reduce((sum, bond, i) => sum + (bond.book_value - lines[i].book_value), 0);
  return [...lines, { id: "", nominal: 0, coupon: 0, term: 1, book_value: lost }];
}

/** The fund's assets, and the market as its own foreign shares of equity and property meet it. */
export function openingAssets(fund: SingleFund, market: MarketYear, year: StatedYear) {
  const { cash, bonds } = onYearlyGrid(fund, year);
  const lines = bonds.map((bond) => withSpreads(bond, fund, year));
  const assets: Assets = { ...fund.assets, cash, bonds: struck(lines, year) };
  if (!year.currencies) return { assets, market };

  const moves = new Map(Object.entries(year.currencies));
  const factors = new Map(namedHoldings(assets).map((held) => [held.name, exchangeOf(held, fund, moves)]));
  const indices = Object.entries(assets.indices ?? {}).map(([name, held]) => [
    name,
    { ...held, market_value: held.market_value * (factors.get(name) ?? 1) },
  ]);
  const puts = assets.puts?.map((put) => ({ ...put, underlying: put.underlying * (factors.get(put.on ?? "") ?? 1) }));
  return {
    assets: { ...assets, ...(assets.indices && { indices: Object.fromEntries(indices) }), ...(puts && { puts }) },
    market: {
      ...market,
      equity: market.equity * exchangeFactor(fund, "equity", moves),
      property: market.property * exchangeFactor(fund, "property", moves),
    },
  };
}
