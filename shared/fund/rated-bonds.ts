import type { Economy } from "../scenarios/parameters.ts";
import { type BondMeasure, bondMeasures } from "./bond-lines.ts";
import type { Fund } from "./fund.ts";

/** Each rated line, with the z that reprices it to its market value. */
export function adjustmentSpreads(fund: Fund, economy: Economy): BondMeasure[] {
  return bondMeasures(fund, economy).filter(({ bond }) => bond.rating !== undefined);
}
