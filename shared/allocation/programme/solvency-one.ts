import type { SolvencyOneFigures } from "./programme.ts";

export interface SolvencyOneMargin {
  readonly non_life?: { readonly premium_index: number; readonly claims_index: number; readonly margin: number };
  readonly life?: { readonly on_reserves: number; readonly on_capital_at_risk: number; readonly margin: number };
  readonly required: number;
  readonly available?: number;
  /** The available margin over the required one, where both are known and something is required. */
  readonly cover?: number;
}

const banded = (base: number, threshold: number, below: number, above: number) =>
  below * Math.min(base, threshold) + above * Math.max(base - threshold, 0);

/** Directive 2002/13/EC. */
function nonLifeMargin(figures: NonNullable<SolvencyOneFigures["non_life"]>) {
  const retention = Math.max(figures.retention, 0.5);
  const premium_index = retention * banded(figures.premiums, figures.premium_threshold, 0.18, 0.16);
  const claims_index = retention * banded(figures.average_claims, figures.claims_threshold, 0.26, 0.23);
  return { premium_index, claims_index, margin: Math.max(premium_index, claims_index) };
}

/** Directive 2002/83/EC. */
function lifeMargin(figures: NonNullable<SolvencyOneFigures["life"]>) {
  const on_reserves = 0.04 * figures.reserves * Math.max(figures.reserves_retention, 0.85);
  const gross =
    0.003 * figures.capital_at_risk +
    0.0015 * figures.capital_at_risk_to_5_years +
    0.001 * figures.capital_at_risk_to_3_years;
  const on_capital_at_risk = gross * Math.max(figures.capital_at_risk_retention, 0.5);
  return { on_reserves, on_capital_at_risk, margin: on_reserves + on_capital_at_risk };
}

/** The required margin, which does not depend on how the assets are invested. */
export function solvencyOneMargin(figures: SolvencyOneFigures): SolvencyOneMargin {
  const non_life = figures.non_life && nonLifeMargin(figures.non_life);
  const life = figures.life && lifeMargin(figures.life);
  const required = (non_life?.margin ?? 0) + (life?.margin ?? 0);
  const available = figures.available_margin;
  const cover = available !== undefined && required > 0 ? available / required : undefined;
  return { non_life, life, required, available, cover };
}
