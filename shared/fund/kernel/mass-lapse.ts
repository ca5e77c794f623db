import { each, type Real } from "../../numerics/lanes.ts";
import type { Projection } from "./projection.ts";

/**
 * The fund was loaded as a mass lapse leaves it: see `../mass-lapse.ts`. What was `paid` at t = 0 is a guaranteed
 * benefit, not discounted. The penalties and the gains realised to pay it join the first year's accounts.
 */
export function bookMassLapse(
  projection: Projection,
  paid: Real,
  penalties: Real,
  holdingsGain: Real,
  bondGain: Real,
): void {
  projection.opening.bestEstimate = each(paid);
  projection.opening.guaranteed = each(paid);
  const rules = projection.rules;
  rules.hasMassLapse = true;
  rules.massLapsePenalties = each(penalties);
  rules.massLapseHoldingsGain = each(holdingsGain);
  rules.massLapseBondGain = each(bondGain);
}
