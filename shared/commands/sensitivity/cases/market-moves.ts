// Moves of a market, which strike all that the study holds in it, and the keys that strike a part alone.

import { applyVariant } from "../../../capital/variant.ts";
import type { Problem } from "../../../errors.ts";
import { BondPricer } from "../../../fund/bond-lines.ts";
import { byFund } from "../../../fund/company.ts";
import { linkersValue } from "../../../fund/market-value.ts";
import { factorsOn } from "../../../fund/other-assets.ts";
import { refuse } from "../../../io/diagnostics.ts";
import { judge } from "../../../io/quantity.ts";
import { suggest } from "../../../io/suggest.ts";
import { bearsCredit } from "../../../scenarios/real-world/issuers.ts";
import { SPREAD } from "../../../study/common/quantities.ts";
import type { FundSnapshot, Snapshot } from "../../../study/common/snapshot.ts";
import { type Step, unitLinkedAssets } from "./moves.ts";

/** Whose spreads move. Linkers, the unit-linked bond and lines that state no credit count as government bonds. */
const SPREADS = {
  "market.spreads": { corporate: true, government: true },
  "market.corporate_spreads": { corporate: true, government: false },
  "market.government_spreads": { corporate: false, government: true },
};
const MARKETS = ["market.equity", "market.property", "market.rates", ...Object.keys(SPREADS)];

export function checkRateMove({ kind, size }: Step): void {
  const fault = kind !== "share" && judge(Math.abs(size), SPREAD);
  if (fault && !fault.warning) refuse({}, fault.message, fault.remedy);
}

/** The study after a move of prices or of spreads. A move of rates fits models again, and so is the `Mover`'s. */
export function afterMarketMove(study: Snapshot, step: Step): Snapshot {
  if (!("funds" in study)) return fundAfterMove(study, step);
  const { funds = {} } = byFund(study, (fund, _, name) => {
    const { assets, liabilities } = fundAfterMove(fund, step);
    return { ...study.funds[name], assets, liabilities };
  });
  return { ...study, funds };
}

function fundAfterMove(study: FundSnapshot, step: Step): FundSnapshot {
  const { input, kind, size } = step;
  if (!MARKETS.includes(input)) refuse({}, "There is no such market.", suggest(input, MARKETS));
  if (input in SPREADS) {
    if (kind !== "by") refuse({}, "Spreads move by an amount.", "Give by, such as 0.5%.");
    checkRateMove(step);
    return importanceSampled(study, size, SPREADS[input as keyof typeof SPREADS]);
  }
  if (kind !== "share") refuse({}, "Prices move by a share of themselves.", "Give share, such as -25%.");
  const factor = 1 + size;
  const variant = input === "market.equity" ? { equity: factor, unitLinkedEquity: factor } : { property: factor };
  const indices = factorsOn(study.assets, input === "market.equity" ? "equity" : "property", factor);
  return { ...study, ...applyVariant(study, { ...variant, indices }) } as FundSnapshot;
}

/** A flow in τ years is worth e^(−spread·τ) times what it was. */
function importanceSampled(
  study: FundSnapshot,
  spread: number,
  whose: { corporate: boolean; government: boolean },
): FundSnapshot {
  const ratio = (after: number, before: number) => (before > 0 ? after / before : 1);
  const pricer = new BondPricer(study, study);
  const bondPrices = study.assets.bonds.map((bond) => {
    if (!(bearsCredit(bond) ? whose.corporate : whose.government)) return 1;
    const adjustment = pricer.adjustment(bond) ?? 0;
    return ratio(pricer.value(bond, adjustment + spread), pricer.value(bond, adjustment));
  });
  if (!whose.government) return { ...study, ...applyVariant(study, { bondPrices }) } as FundSnapshot;

  const { equity_share = 1, bond_term = 0 } = study.liabilities.unit_linked ?? {};
  const unitLinked = 1 + (1 - equity_share) * Math.expm1(-spread * bond_term);
  const after = applyVariant(study, { bondPrices, unitLinked });
  // A linker has no spread of its own: its nominal carries its price, as when it is read with a market value.
  const linkers = study.assets.linkers?.map((line) => ({
    ...line,
    nominal: line.nominal * ratio(linkersValue([line], study, spread), linkersValue([line], study)),
  }));
  return { ...study, ...after, assets: { ...after.assets, linkers } } as FundSnapshot;
}

/** For a key that may be taken for a move of its market: what it leaves unmoved. */
export function unmovedHolders(study: Snapshot, input: string, moving: readonly string[] = []): Problem[] {
  if (!("funds" in study)) return unmovedInFund(study, input, moving);
  const { funds = {} } = byFund(study, (fund, _, name) => {
    const prefix = `funds.${name}.`;
    const problems = unmovedInFund(fund, input.startsWith(prefix) ? input.slice(prefix.length) : input, moving);
    return problems.map((problem) => ({
      ...problem,
      message: `For the fund ${JSON.stringify(name)}: ${problem.message}`,
    }));
  });
  return Object.values(funds).flat();
}

function unmovedInFund(study: FundSnapshot, input: string, moving: readonly string[]): Problem[] {
  const { bonds, linkers = [] } = study.assets;
  const units = unitLinkedAssets(study);
  const left = (holders: (string | false)[], ...markets: string[]): Problem[] => {
    const named = holders.filter(Boolean).join(", nor ");
    if (!named) return [];
    const remedy = `To strike every holder, move ${markets.join(" or ")}.`;
    return [{ message: `A move of ${input} does not reach ${named}.`, remedy }];
  };
  const worth = (value: number, what: string) => value > 0 && `${Math.round(value).toLocaleString("en")} of ${what}`;
  if (/^assets\.equity\.(.*\.)?market_value$/.test(input))
    return left([worth(units.equity, "unit-linked equity")], "market.equity");
  if (input === "assets.bonds.market_value")
    return left(
      [
        bonds.some((bond) => bond.market_value === undefined) && "bond lines with no market_value",
        linkers.length > 0 && "linkers",
        worth(units.bonds, "unit-linked bonds"),
      ],
      "market.rates",
      "market.spreads",
    );
  // Beside a move of spreads, as in the usual set, these are plainly tests of the model.
  if (["models.credit.quotes", "models.credit.pi0"].includes(input) && !moving.some((other) => other in SPREADS)) {
    const fixed = bonds.some((bond) => bond.market_value !== undefined || bond.rating === undefined);
    return left([fixed && "today's prices of bond lines that have a market_value, or no rating"], "market.spreads");
  }
  return [];
}
