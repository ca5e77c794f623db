// From the basic SCR to the SCR, the MCR and the own funds that cover them.

import { type Aggregate, basicScr, type Charge } from "./aggregation.ts";
import { type Cover, cover, transitionalDeduction } from "./own-funds.ts";
import { riskMargin } from "./risk-margin.ts";
import type { Rules } from "./rules.ts";

/** The best estimate in the three parts that the MCR tells apart. */
export interface Provisions {
  /** The guaranteed benefits and expenses of with-profits business, less premiums. */
  readonly guaranteed: number;
  readonly discretionary: number;
  readonly unit_linked: number;
}

/** The balance sheet before any shock, and the volumes that the formula takes from it. */
export interface Position {
  readonly assets: number;
  readonly provisions: Provisions;
  /** Own funds as the tax authority counts them: book assets less book reserves. */
  readonly taxBase: number;
  readonly taxRate: number;
  /** They are still in `provisions`. If they bear no deferred tax, they are in `taxBase` too. */
  readonly surplusFunds?: number;
  readonly capitalAtRisk: number;
  readonly unitLinkedExpenses: number;
  readonly runOff: readonly number[];
  readonly basicRates: readonly number[];
  /** An amount too small to tell from zero. */
  readonly rounding: number;
}

export interface Requirements extends Cover {
  readonly operational: number;
  /** The adjustments for loss-absorbing capacity. Each is zero or negative. */
  readonly adjustments: { readonly technical_provisions: number; readonly deferred_tax: number };
  readonly scr: number;
  readonly mcr: number;
  readonly mcr_parts: { readonly linear: number; readonly capital_at_risk: number; readonly absolute_floor: number };
  readonly risk_margin: number;
  /** The net deferred tax liability. A net asset is among `own_fund_items`. */
  readonly deferred_tax: number;
}

const positive = (amount: number) => Math.max(amount, 0);

/**
 * The provisions that the formula takes as volumes. Surplus funds are no liability. The transitional comes off the risk
 * margin first, and what is left of it off guaranteed benefits.
 */
export function formulaProvisions(given: Provisions, surplusFunds = 0, transitional = 0, margin = 0): Provisions {
  return {
    guaranteed: given.guaranteed - positive(transitional - margin),
    discretionary: given.discretionary - surplusFunds,
    unit_linked: given.unit_linked,
  };
}

/** Article 204. */
function operationalRisk(bscr: Charge, { provisions, unitLinkedExpenses }: Position, rules: Rules): number {
  const { last_year = 0, year_before = 0 } = rules.assumptions.earned_premiums ?? {};
  const growth = positive(last_year - (1 + rules.get("operational_growth")) * year_before);
  const onPremiums = rules.get("operational_premiums") * (last_year + growth);
  const onProvisions = rules.get("operational_provisions") * positive(provisions.guaranteed + provisions.discretionary);
  const basic = Math.min(rules.get("operational_cap") * bscr.gross, Math.max(onPremiums, onProvisions));
  return basic + rules.get("operational_unit_linked") * unitLinkedExpenses;
}

/** The SCR before the adjustment for deferred tax. Article 206: profit sharing absorbs no more than there is of it. */
function beforeTax(bscr: Charge, position: Position, rules: Rules) {
  const absorbed = positive(Math.min(bscr.gross - bscr.net, position.provisions.discretionary));
  const operational = operationalRisk(bscr, position, rules);
  return { absorbed, operational, loss: bscr.gross - absorbed + operational };
}

/** Articles 248 and 251. */
export function minimumCapital(scr: number, { provisions, capitalAtRisk }: Position, rules: Rules) {
  const linear =
    rules.get("mcr_guaranteed") * positive(provisions.guaranteed) -
    rules.get("mcr_discretionary") * positive(provisions.discretionary) +
    rules.get("mcr_unit_linked") * positive(provisions.unit_linked) +
    rules.get("mcr_capital_at_risk") * capitalAtRisk;
  const [least, greatest] = rules.get("mcr_corridor");
  const floor = rules.get("mcr_floor");
  return {
    mcr: Math.max(Math.min(Math.max(linear, least * scr), greatest * scr), floor),
    mcr_parts: { linear, capital_at_risk: capitalAtRisk, absolute_floor: floor },
  };
}

export function requirements(
  { bscr, charges, counterparty }: Aggregate,
  projected: Position,
  rules: Rules,
): Requirements {
  const { assets, provisions, surplusFunds = 0, taxBase, taxRate, rounding } = projected;

  // Article 38: whoever takes over the policies hedges market risk, and has neither deferred tax nor the transitional.
  const unhedgeable = basicScr(
    { life: charges.life, counterparty_default: counterparty?.tied_to_policies ?? charges.counterparty_default },
    rules,
  );
  const takenOver = { ...projected, provisions: formulaProvisions(provisions, surplusFunds) };
  const margin = riskMargin(
    beforeTax(unhedgeable, takenOver, rules).loss,
    projected.runOff,
    projected.basicRates,
    rules,
  );
  const transitional = transitionalDeduction(rules);
  const position = { ...projected, provisions: formulaProvisions(provisions, surplusFunds, transitional, margin) };

  // Article 15: tax on the gap between this balance sheet and the books, not discounted.
  const beforeItems = assets - provisions.guaranteed - provisions.discretionary - provisions.unit_linked - margin;
  const netAssets = beforeItems + surplusFunds + transitional;
  const deferredTax = taxRate * positive(netAssets - taxBase);
  const recognised = rules.assumptions.own_funds?.deferred_tax_asset ?? 0;
  const taxAsset = Math.min(taxRate * positive(taxBase - netAssets), recognised);

  // Article 207: the loss cancels that liability, and makes an asset only as far as it can be recovered.
  const { absorbed, operational, loss } = beforeTax(bscr, position, rules);
  const relief = Math.min(taxRate * loss, deferredTax + (rules.assumptions.recoverable_tax ?? 0));
  const scr = loss - relief;
  const minimum = minimumCapital(scr, position, rules);
  const held = {
    net_assets: netAssets - deferredTax + taxAsset,
    surplus_funds: surplusFunds,
    transitional,
    deferred_tax_asset: taxAsset,
    ring_fencing: 0,
  };
  return {
    operational,
    adjustments: { technical_provisions: 0 - absorbed, deferred_tax: 0 - relief },
    scr,
    ...minimum,
    risk_margin: margin,
    deferred_tax: deferredTax,
    ...cover(held, scr, minimum.mcr, rounding, rules),
  };
}
