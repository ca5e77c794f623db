// A nested SCR, completed by the standard formula's charges for the risks that it does not model.

import type { Risks } from "../solvency/risks.ts";
import { netBasicScr } from "../standard-formula/aggregation.ts";
import type { Figures } from "../standard-formula/figures.ts";
import type { Rules } from "../standard-formula/rules.ts";
import { CHARGES, type ChargeName, chargeLeftOut, covers } from "./left-out.ts";

/** Every amount is after profit sharing and tax, as the nested SCR is. */
export interface Integration {
  readonly scr: number;
  /** The formula's charges, and the part of each that is brought in. */
  readonly charges: Readonly<Record<ChargeName | "operational", { readonly whole: number; readonly leftOut: number }>>;
  /** Those parts aggregated, without the operational and intangible ones, which add. */
  readonly broughtIn: number;
  /** The correlation that the formula implies between them and the modelled risks. Null if either is nothing. */
  readonly correlation: number | null;
  /** The diversification that the formula denies to ring-fenced funds. */
  readonly ringFencing: number;
}

/**
 * SCR = √(M² + 2ρMU + U²) + the charges that add, for a nested SCR M and an aggregate U of the charges left out. ρ is
 * such that the formula's own aggregate of the modelled charges, in M's place, gives the formula's SCR.
 */
export function integrated(nested: number, figures: Figures, risks: Risks, rules: Rules): Integration {
  const { bscr, adjustments, operational, binding } = figures;
  const absorbed = bscr.gross + adjustments.technical_provisions;
  const afterTax = absorbed + operational > 0 ? figures.scr / (absorbed + operational) : 1;
  // Article 206 may allow profit sharing to absorb less than the net charges assume.
  const scale = bscr.net > 0 ? (afterTax * absorbed) / bscr.net : afterTax;
  const each = CHARGES.map((name) => [
    name,
    { whole: scale * figures.charges[name].net, leftOut: scale * chargeLeftOut(name, figures, risks) },
  ]);
  const whole = afterTax * operational;
  const charges: Integration["charges"] = {
    ...Object.fromEntries(each),
    operational: { whole, leftOut: covers(risks, "operational") ? 0 : whole },
  };

  const aggregated = (part: (charge: { whole: number; leftOut: number }) => number) =>
    netBasicScr((name) => part(charges[name]), binding.interest, rules);
  const all = aggregated(({ whole }) => whole);
  const modelled = aggregated(({ whole, leftOut }) => whole - leftOut);
  const broughtIn = aggregated(({ leftOut }) => leftOut);
  const implied = (all ** 2 - modelled ** 2 - broughtIn ** 2) / (2 * modelled * broughtIn);
  const correlation = Math.min(modelled, broughtIn) > 1e-9 * all ? implied : null;

  // With no modelled charge to imply a correlation, the two add. An expected gain offsets no charge.
  const own = Math.max(nested, 0);
  const joined = Math.sqrt(own ** 2 + 2 * (correlation ?? 1) * own * broughtIn + broughtIn ** 2);
  const ringFencing = figures.ring_fencing ? Math.max(figures.scr - whole - charges.intangibles.whole - all, 0) : 0;
  const scr = joined + charges.intangibles.leftOut + charges.operational.leftOut + ringFencing;
  return { scr, charges, broughtIn, correlation, ringFencing };
}
