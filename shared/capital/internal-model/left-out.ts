// Which of the standard formula's charges a nested SCR does not model.

import { total } from "../../fund/portfolio.ts";
import type { Risk, Risks } from "../solvency/risks.ts";
import { LIFE, MARKET } from "../standard-formula/aggregation.ts";
import type { Figures } from "../standard-formula/figures.ts";

/** Every charge that the basic SCR aggregates. */
export const CHARGES = [...MARKET, ...LIFE, "counterparty_default", "health", "non_life", "intangibles"] as const;
export type ChargeName = (typeof CHARGES)[number];

const RISK_OF: Partial<Record<ChargeName, Risk["name"]>> = { interest: "rates", expenses: "expense" };

export const covers = ({ covered }: Risks, name: Risk["name"]): boolean => covered.some((risk) => risk.name === name);

/** The lapse charge is that of the worst scenario, so what is left out is its excess over the worst that is modelled. */
function lapseLeftOut({ charges, shocks }: Figures, risks: Risks): number {
  const modelled = [
    ...(covers(risks, "lapse") ? ["lapse_up", "lapse_down"] : []),
    ...(covers(risks, "mass_lapse") ? ["lapse_mass"] : []),
  ];
  if (modelled.length === 3) return 0;
  const worst = Math.max(0, ...shocks.filter(({ risk }) => modelled.includes(risk)).map(({ net }) => net));
  return Math.max(charges.lapse.net - worst, 0);
}

/** The part of a net charge that is not modelled: the share of its exposure that is left out. */
export function chargeLeftOut(name: ChargeName, figures: Figures, risks: Risks): number {
  if (name === "lapse") return lapseLeftOut(figures, risks);
  const { net } = figures.charges[name];
  const risk = RISK_OF[name] ?? name;
  const [covered, leftOut] = [risks.covered, risks.left_out].map((list) =>
    total(list, (one) => (one.name === risk ? one.exposure : 0)),
  );
  // The charge on large names is not in proportion to the amounts held.
  if (covered === 0 || (name === "concentration" && leftOut > 0)) return net;
  return (net * leftOut) / (covered + leftOut);
}
