// From the basic SCR to the SCR, the MCR and the own funds that cover them.

import { type Aggregate, basicScr, type Charge } from "./aggregation.ts";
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
  readonly capitalAtRisk: number;
  readonly unitLinkedExpenses: number;
  readonly runOff: readonly number[];
  readonly basicRates: readonly number[];
  /** An amount too small to tell from zero. */
  readonly rounding: number;
}

export interface Requirements {
  readonly operational: number;
  /** The adjustments for loss-absorbing capacity. Each is zero or negative. */
  readonly adjustments: { readonly technical_provisions: number; readonly deferred_tax: number };
  readonly scr: number;
  readonly mcr: number;
  readonly mcr_parts: { readonly linear: number; readonly capital_at_risk: number; readonly absolute_floor: number };
  readonly risk_margin: number;
  /** The net deferred tax liability. A net asset is not recognised. */
  readonly deferred_tax: number;
  /** Assets less best estimate, risk margin and deferred tax. */
  readonly eligible_own_funds: number;
  /** Null if the requirement is not positive. */
  readonly solvency_ratio: number | null;
  readonly mcr_ratio: number | null;
}

const positive = (amount: number) => Math.max(amount, 0);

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

export function requirements({ bscr, charges }: Aggregate, position: Position, rules: Rules): Requirements {
  const { assets, provisions, taxBase, taxRate, rounding } = position;

  // Article 38: whoever takes over the policies hedges market risk, and has no deferred tax to absorb a loss.
  const unhedgeable = basicScr({ life: charges.life, counterparty_default: charges.counterparty_default }, rules);
  const margin = riskMargin(beforeTax(unhedgeable, position, rules).loss, position.runOff, position.basicRates, rules);

  // Article 15: tax on the gap between this balance sheet and the books, not discounted.
  const netAssets = assets - provisions.guaranteed - provisions.discretionary - provisions.unit_linked - margin;
  const deferredTax = taxRate * positive(netAssets - taxBase);
  const ownFunds = netAssets - deferredTax;

  // Article 207: the loss cancels that liability, and makes an asset only as far as it can be recovered.
  const { absorbed, operational, loss } = beforeTax(bscr, position, rules);
  const relief = Math.min(taxRate * loss, deferredTax + (rules.assumptions.recoverable_tax ?? 0));
  const scr = loss - relief;
  const minimum = minimumCapital(scr, position, rules);
  return {
    operational,
    adjustments: { technical_provisions: 0 - absorbed, deferred_tax: 0 - relief },
    scr,
    ...minimum,
    risk_margin: margin,
    deferred_tax: deferredTax,
    eligible_own_funds: ownFunds,
    solvency_ratio: scr > rounding ? ownFunds / scr : null,
    mcr_ratio: minimum.mcr > rounding ? ownFunds / minimum.mcr : null,
  };
}
