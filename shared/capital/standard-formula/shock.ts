import type { Variant } from "../variant.ts";

export type Risk =
  | "interest_up"
  | "interest_down"
  | "equity_type_1"
  | "equity_type_2"
  | "equity_infrastructure"
  | "equity_infrastructure_corporate"
  | "property"
  | "spread"
  | "concentration"
  | "currency_up"
  | "currency_down"
  | "counterparty_type_1"
  | "counterparty_type_2"
  | "mortality"
  | "longevity"
  | "lapse_up"
  | "lapse_down"
  | "lapse_mass"
  | "expenses"
  | "catastrophe";

/** One of the regulation's scenarios. A risk to which the fund is not exposed has none. */
export interface Shock {
  readonly risk: Risk;
  /** The issuer, building or currency, for the risks that have a scenario for each. */
  readonly name?: string;
  /** Today's market value of the assets that the shock strikes, unless it strikes the whole balance sheet. */
  readonly exposure?: number;
  /** Of counterparty default, whose `exposure` is the charge: the charge on what is tied to the policies. */
  readonly tied?: number;
  /** How many model points and annuities the shock strikes, if it may spare some. */
  readonly struck?: number;
  readonly variant: Variant;
}

/** What a shock costs. Each is negative for a gain. */
export interface Impact extends Pick<Shock, "risk" | "name" | "exposure" | "tied"> {
  /** The fall in assets less best estimate, with future discretionary benefits held at their value before the shock. */
  readonly gross: number;
  /** The fall in assets less best estimate, once future discretionary benefits have moved. */
  readonly net: number;
  /** The fall in own funds, which are after tax. */
  readonly loss: number;
}
