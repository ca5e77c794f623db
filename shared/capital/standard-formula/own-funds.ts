// Own funds, from the balance sheet to the amounts that are eligible: articles 70 and 82.

import { total } from "../../fund/portfolio.ts";
import type { DebtTier } from "./assumptions.ts";
import { PARAMETERS, type Regime } from "./parameters.ts";
import type { Rules, UsedParameter } from "./rules.ts";

export interface Tiers {
  readonly unrestricted_tier_1: number;
  readonly restricted_tier_1: number;
  readonly tier_2: number;
  readonly tier_3: number;
}

/** What the balance sheet brings to own funds. */
export interface NetAssets {
  /** Assets less technical provisions and net deferred tax, before subordinated debt. It includes the next three. */
  readonly net_assets: number;
  /** Taken off the best estimate and its discretionary benefits. */
  readonly surplus_funds: number;
  /** Taken off technical provisions. */
  readonly transitional: number;
  readonly deferred_tax_asset: number;
  /** Restricted own funds beyond their fund's notional SCR. */
  readonly ring_fencing: number;
}

export interface OwnFundItems extends NetAssets {
  readonly subordinated_debt: Omit<Tiers, "unrestricted_tier_1">;
  readonly share_capital: number;
  readonly own_shares: number;
  readonly foreseeable_dividends: number;
}

export interface Cover {
  /** This and `tiers` are absent from a result that an earlier version stored. */
  readonly own_fund_items: OwnFundItems;
  /** The own funds that are available, and those that are eligible to cover each requirement. */
  readonly tiers: { readonly available: Tiers; readonly scr: Tiers; readonly mcr: Tiers };
  /** Those that may cover the SCR. */
  readonly eligible_own_funds: number;
  /** Null if the requirement is not positive. */
  readonly solvency_ratio: number | null;
  readonly mcr_ratio: number | null;
}

type LimitName = "restricted_tier_1_limit" | "tier_2_and_3_limit" | "tier_3_limit" | "tier_2_limit_for_mcr";
export type Limits = (name: LimitName) => number;

export const sumOfTiers = (tiers: Tiers): number =>
  tiers.unrestricted_tier_1 + tiers.restricted_tier_1 + tiers.tier_2 + tiers.tier_3;

/**
 * Restricted tier 1 is at most its limit of all tier 1, and its excess joins tier 2. Tier 2 counts before tier 3.
 * The least share of tier 1 needs no test of its own: below it, the limits on the other tiers hold the ratio under 100%.
 */
export function eligibleTiers(available: Tiers, requirement: "scr" | "mcr", amount: number, limit: Limits): Tiers {
  const { unrestricted_tier_1, restricted_tier_1: restricted, tier_2, tier_3 } = available;
  // A limit that nothing meets is not read, so that a result lists only the parameters that it rests on.
  if (restricted === 0 && tier_2 === 0 && tier_3 === 0) return available;
  const share = limit("restricted_tier_1_limit");
  const most = share < 1 ? (Math.max(unrestricted_tier_1, 0) * share) / (1 - share) : restricted;
  const restricted_tier_1 = Math.min(restricted, most);
  const required = Math.max(amount, 0);
  const room = required * limit(requirement === "scr" ? "tier_2_and_3_limit" : "tier_2_limit_for_mcr");
  const second = Math.min(tier_2 + (restricted - restricted_tier_1), room);
  const third = requirement === "scr" ? Math.min(tier_3, room - second, required * limit("tier_3_limit")) : 0;
  return { unrestricted_tier_1, restricted_tier_1, tier_2: second, tier_3: third };
}

/** The own funds of these figures that are eligible to cover another SCR, such as an internal model's. */
export function eligibleFor(
  figures: Pick<Cover, "tiers"> & { readonly regime: Regime; readonly parameters?: readonly UsedParameter[] },
  scr: number,
): number {
  const limit: Limits = (name) =>
    Number((figures.parameters?.find((used) => used.name === name) ?? PARAMETERS[figures.regime][name])?.value);
  return sumOfTiers(eligibleTiers(figures.tiers.available, "scr", scr, limit));
}

/**
 * Own funds by tier and their ratios, for any SCR and MCR. The study's assets include what the subordinated debt
 * raised, so the debt is first taken off as a liability, and then counted in its tier.
 */
export function cover(held: NetAssets, scr: number, mcr: number, rounding: number, rules: Rules): Cover {
  const given = rules.assumptions.own_funds ?? {};
  const { subordinated_debt: lines = [], share_capital = 0, own_shares = 0, foreseeable_dividends = 0 } = given;
  const debtOf = (tier: DebtTier) => total(lines, (line) => (line.tier === tier ? line.amount : 0));
  const debt = { restricted_tier_1: debtOf("1"), tier_2: debtOf("2"), tier_3: debtOf("3") };
  const elsewhere = total(lines, (line) => line.amount) + held.deferred_tax_asset;
  const available = {
    unrestricted_tier_1: held.net_assets - held.ring_fencing - elsewhere - own_shares - foreseeable_dividends,
    ...debt,
    tier_3: debt.tier_3 + held.deferred_tax_asset,
  };
  const limit: Limits = (name) => rules.get(name);
  const tiers = {
    available,
    scr: eligibleTiers(available, "scr", scr, limit),
    mcr: eligibleTiers(available, "mcr", mcr, limit),
  };
  return {
    own_fund_items: { ...held, subordinated_debt: debt, share_capital, own_shares, foreseeable_dividends },
    tiers,
    eligible_own_funds: sumOfTiers(tiers.scr),
    solvency_ratio: scr > rounding ? sumOfTiers(tiers.scr) / scr : null,
    mcr_ratio: mcr > rounding ? sumOfTiers(tiers.mcr) / mcr : null,
  };
}

const TRANSITIONAL = { lastYear: 2032, years: 16 };

/** The Directive's article 308d: (2032 − Y)/16 of the gap of 2016, all through year Y. */
export function transitionalDeduction({ assumptions, date }: Pick<Rules, "assumptions" | "date">): number {
  const given = assumptions.own_funds?.transitional;
  if (!given) return 0;
  const left = Math.min(Math.max(TRANSITIONAL.lastYear - Number(date.slice(0, 4)), 0), TRANSITIONAL.years);
  return Math.min((given.gap * left) / TRANSITIONAL.years, given.cap ?? Number.POSITIVE_INFINITY);
}
