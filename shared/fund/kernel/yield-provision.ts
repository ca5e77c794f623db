import { isBelow } from "../../numerics/chance.ts";
import { type Lane, ONE, positive, ratio } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { type Market, referenceRate } from "./market.ts";
import type { Rules, YieldProvisionRule } from "./rules.ts";
import { profitSharingReserve, type State } from "./state.ts";

/**
 * After trading. The provision for a shortfall of yield (PAF) is released, and set up again out of the technical result
 * if a share of the assets' yield no longer covers the mean guaranteed rate g. The reserves S are then valued again at
 * a prudent rate j, as if they were all paid after d years.
 *
 *     PAF = S·(((1 + g)/(1 + j))^d − 1)⁺   if 80%·income/opening book assets < g, and 0 otherwise
 */
export function updateYieldProvision(
  state: State,
  accounts: Accounts,
  rule: YieldProvisionRule,
  market: Market,
  openingAssets: Lane,
): void {
  const guaranteed = ratio(accounts.guaranteedInterest - accounts.interimBonus, state.reserve);
  const prudentYield = rule.yieldShare * ratio(accounts.income, positive(openingAssets));
  const discountRate =
    rule.governmentColumn < 0 ? prudentYield : rule.governmentShare * referenceRate(market, rule.governmentColumn);
  const yearly = (ONE + guaranteed) / (ONE + positive(discountRate));
  let growth = ONE;
  for (let year = 0; year < rule.duration; year++) growth *= yearly;

  const provision = isBelow(prudentYield, guaranteed) * accounts.reserveAfterDecrements * positive(growth - ONE);
  accounts.yieldCharge = provision - state.yieldProvision;
  state.yieldProvision = provision;
}

/** ΣV + PPB + RC + PRE + PAF + K, which the book assets equal at each year's end. */
export function bookLiabilities(state: State, rules: Rules): Lane {
  return (
    state.reserve +
    profitSharingReserve(state) +
    state.capitalisationReserve +
    state.liquidityProvision +
    state.yieldProvision +
    rules.capital
  );
}
