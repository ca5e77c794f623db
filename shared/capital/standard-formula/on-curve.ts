// The same insurer on another regulatory curve. No market moves, so its assets keep their value.

import { bondMeasures } from "../../fund/bond-lines.ts";
import { fundNames, fundsOf } from "../../fund/company.ts";
import { swapValue } from "../../fund/derivative-prices.ts";
import { linkersValue, marketValues } from "../../fund/market-value.ts";
import { sum } from "../../numerics/statistics.ts";
import { applyEdits, differences } from "../edits.ts";
import { onEdited } from "../lockstep.ts";
import type { Method } from "../method.ts";
import type { Insurer, Undertaking } from "./assumptions.ts";

/** Bonds take a new spread, linkers a new nominal and swaps a new fixed rate. Cash offsets the change in options. */
function assetsOn(fund: Insurer, curve: Insurer["curve"]): Insurer["assets"] {
  const moved = { ...fund, curve };
  const { linkers, swaps } = fund.assets;
  const assets = {
    ...fund.assets,
    bonds: bondMeasures(fund, fund).map(({ bond, market_value }) => ({ ...bond, market_value })),
    linkers: linkers?.map((line) => ({
      ...line,
      nominal: line.nominal && (line.nominal * linkersValue([line], fund)) / linkersValue([line], moved),
    })),
    swaps: swaps?.map((swap) => {
      const at = (fixed_rate: number) => swapValue({ ...swap, fixed_rate }, curve);
      return { ...swap, fixed_rate: swap.notional && (swapValue(swap, fund.curve) - at(0)) / (at(1) - at(0)) };
    }),
  };
  const worth = (one: Insurer) => sum(Object.values(marketValues(one, one)));
  return { ...assets, cash: assets.cash + worth(fund) - worth({ ...moved, assets }) };
}

/** Runs a method on the insurer with these rates, of which `basic` is the part without volatility adjustment. */
export function onCurve<Answer>(
  insurer: Undertaking,
  { rates, basic }: { readonly rates: readonly number[]; readonly basic: readonly number[] },
  method: (moved: Undertaking) => Method<Answer>,
): Method<Answer> {
  const curve = { ...insurer.curve, rates, basic_rates: basic };
  const names = fundNames(insurer);
  const edits = [
    { at: ["curve"], value: curve },
    ...fundsOf(insurer).flatMap((fund, k) =>
      differences(fund.assets, assetsOn(fund, curve), names.length > 0 ? ["funds", names[k], "assets"] : ["assets"]),
    ),
  ];
  const stated = { at: ["standard_formula", "curve", "volatility_adjustment"] };
  return onEdited(edits, method(applyEdits(insurer, [...edits, stated])));
}
