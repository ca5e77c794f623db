// A year's market as a sudden move, for the start of a year that has only partly passed.

import { bondMeasures } from "../../fund/bond-lines.ts";
import { byFund, fundsOf, type SingleFund, type Subject } from "../../fund/company.ts";
import { kindOf, namedHoldings } from "../../fund/other-assets.ts";
import { spreadMove } from "../../fund/roll/bonds.ts";
import type { StatedYear } from "../../fund/roll/stated-year.ts";
import { applyVariant, type FundVariant } from "../variant.ts";

export function movedAtOnce<Study extends Subject>(study: Study, year: StatedYear): Study {
  const [equity, property] = [1 + (year.equity ?? 0), 1 + (year.property ?? 0)];
  const ofFund = (fund: SingleFund): FundVariant => {
    const indices = namedHoldings(fund.assets).map((held) => [
      held.name,
      1 + (year.indices?.[held.follows] ?? year[kindOf(held)] ?? 0),
    ]);
    const prices =
      (year.spreads || year.government_spreads) &&
      bondMeasures(fund, fund).map(({ bond, macaulay_duration: duration }) =>
        Math.exp(-(spreadMove(bond, fund, year)?.(duration) ?? 0) * duration),
      );
    return { indices: Object.fromEntries(indices), ...(prices && { bondPrices: prices }) };
  };
  const own = "funds" in study ? byFund(study, ofFund) : ofFund(fundsOf(study)[0]);
  return applyVariant(study, { equity, property, unitLinkedEquity: equity, rates: year.curve, ...own });
}
