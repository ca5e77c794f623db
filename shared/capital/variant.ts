import { bondMeasures } from "../fund/bond-lines.ts";
import { fundNames, fundsOf, type SingleFund, type Subject } from "../fund/company.ts";
import type { Bond, Holding, Liabilities, PolicyStress } from "../fund/fund.ts";
import { movedOthers } from "../fund/other-assets.ts";
import { isPolicyFile, movedPolicies } from "../fund/policies/policy-file.ts";
import type { Level } from "../fund/pools/level.ts";
import { struckRows } from "../fund/pools/struck.ts";
import { applyEdits, type Edit } from "./edits.ts";

/** An instantaneous change to what is valued. Plain JSON, so that it travels with a batch. Its parts combine. */
export interface Variant extends FundVariant {
  /** Another study, as its differences from the run's. The other parts apply to that study. */
  readonly edits?: readonly Edit[];
  /** Zero rates in place of the curve's. Each bond line keeps its spread over them. */
  readonly rates?: readonly number[];
  /** How closely the policies are followed: in exact pools, if this is absent. */
  readonly pooling?: Level;
  /** For a company, by fund name: parts in place of the variant's own, which every other fund takes. */
  readonly funds?: Readonly<Record<string, FundVariant>>;
}

/** A change to one fund. Where there are several, the parts that go by line or by policy belong under `funds`. */
export interface FundVariant {
  /** Factors on market values. Book values stay. */
  readonly equity?: number;
  readonly property?: number;
  /** A factor on the equity index itself: on unit-linked equity, and on what puts on equity cover. */
  readonly unitLinkedEquity?: number;
  /** Factors on named holdings, and on what their puts cover. */
  readonly indices?: Readonly<Record<string, number>>;
  /** By bond line: a factor on its price, which a change of spread brings about. */
  readonly bondPrices?: readonly number[];
  /** By bond line: a factor on all that it pays, and so on its price. */
  readonly bondFlows?: readonly number[];
  /** Cash that is lost. The loss goes through the first year's financial income. */
  readonly writeOff?: number;
  /** A factor on unit-linked reserves and their assets. At 0 their death floors go too. */
  readonly unitLinked?: number;
  /** A stress, and whom it strikes: a 1 or a 0 for each model point and each annuity. For a policy file, `all` or `raised`. */
  readonly policies?: { readonly stress: PolicyStress; readonly modelPoints: string; readonly annuities: string };
  readonly expenses?: Liabilities["expense_stress"];
}

export function applyVariant<Valued extends Subject>(original: Valued, variant: Variant): Valued {
  const { edits = [], funds: byName = {}, pooling, ...common } = variant;
  const subject = applyEdits(pooling ? { ...original, pooling } : original, edits);
  const names = fundNames(subject);
  const unknown = Object.keys(byName).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new RangeError(`A variant names the fund ${unknown}, which is not there.`);
  if (names.length > 1 && (common.bondPrices || common.bondFlows || common.policies))
    throw new RangeError("A variant must name the fund whose lines or policies it changes.");

  const moved = common.rates ? { ...subject, curve: { rates: common.rates } } : subject;
  const varied = fundsOf(subject).map((fund, k) => variedFund(fund, { ...common, ...byName[names[k]] }));
  if (!("funds" in subject)) return { ...moved, ...varied[0] };
  const funds = names.map((name, k) => [name, { ...subject.funds[name], ...varied[k] }]);
  return { ...moved, funds: Object.fromEntries(funds) };
}

function variedFund(subject: SingleFund, variant: Variant): Pick<SingleFund, "assets" | "liabilities"> {
  const { assets, liabilities } = subject;
  const { rates, policies, expenses = liabilities.expense_stress } = variant;
  const moved = rates ? { ...subject, curve: { rates } } : subject;
  const unitLinked = unitLinkedFactor(subject, variant);
  const stress = (i: number) => policies?.annuities[i] === "1" && { stress: policies.stress };
  return {
    assets: {
      ...assets,
      bonds: variedBonds(subject, moved, variant),
      equity: repriced(assets.equity, variant.equity),
      property: repriced(assets.property, variant.property),
      ...(variant.writeOff && writtenOff(assets, variant.writeOff)),
      ...movedOthers(assets, { ...variant.indices, equity: variant.unitLinkedEquity }, rates && subject.curve.rates[0]),
    },
    liabilities: {
      ...liabilities,
      ...variedRows(subject, policies, unitLinked, variant.unitLinked === 0),
      annuities: liabilities.annuities?.map((annuity, i) => ({ ...annuity, ...stress(i) })),
      expense_stress: expenses,
    },
  };
}

/** A cap with no notional is a book value alone, which is written off within the year. */
const writtenOff = ({ cash, caps }: SingleFund["assets"], loss: number) => ({
  cash: cash - loss,
  caps: [...caps, { notional: 0, strike: 0, term: 1, reference_term: 1, book_value: loss }],
});

function variedRows(
  fund: SingleFund,
  policies: FundVariant["policies"],
  unitLinked: number,
  euroAlone: boolean,
): Pick<Liabilities, "model_points" | "stresses"> {
  const points = fund.liabilities.model_points;
  if (isPolicyFile(points)) {
    const moved = movedPolicies(points, "unit_linked_reserve", unitLinked);
    const model_points = movedPolicies(moved, "death_floor", euroAlone ? 0 : 1);
    return { model_points, ...(policies && { stresses: struckRows(fund, policies.stress, policies.modelPoints) }) };
  }
  if (!policies && unitLinked === 1) return { model_points: points };
  return {
    model_points: points.map((point, i) => ({
      ...point,
      ...(point.unit_linked_reserve && { unit_linked_reserve: point.unit_linked_reserve * unitLinked }),
      ...(point.death_floor && euroAlone && { death_floor: 0 }),
      ...(policies?.modelPoints[i] === "1" && { stress: policies.stress }),
    })),
  };
}

function repriced(holding: Holding | undefined, factor = 1): Holding | undefined {
  if (!holding || factor === 1) return holding;
  const lots = holding.lots?.map((lot) => ({ ...lot, market_value: lot.market_value * factor }));
  return { ...holding, market_value: holding.market_value * factor, lots };
}

/** Unit-linked reserves are worth what backs them: equity, and a zero-coupon bond. */
function unitLinkedFactor({ curve, liabilities }: SingleFund, variant: Variant): number {
  if (!liabilities.unit_linked) return 1;
  const { equity_share: share, bond_term: term } = liabilities.unit_linked;
  const { rates = curve.rates, unitLinkedEquity = 1, unitLinked = 1 } = variant;
  const bond = ((1 + curve.rates[term - 1]) / (1 + rates[term - 1])) ** term;
  return unitLinked * (1 + share * (unitLinkedEquity - 1) + (1 - share) * (bond - 1));
}

function variedBonds(
  subject: SingleFund,
  moved: SingleFund,
  { rates, bondPrices, bondFlows }: Variant,
): readonly Bond[] {
  if (!rates && !bondPrices && !bondFlows) return subject.assets.bonds;
  return bondMeasures(subject, subject, rates && moved).map(({ bond, market_value }, i) => {
    const [price, flows] = [bondPrices?.[i] ?? 1, bondFlows?.[i] ?? 1];
    // Within a year of redemption no spread may be wide enough, and a cut in the flows comes to the same.
    const nominal = bond.nominal * flows * (bond.term <= 1 ? price : 1);
    const priced = bond.market_value !== undefined || (price !== 1 && bond.term > 1);
    return { ...bond, nominal, ...(priced && { market_value: market_value * price * flows }) };
  });
}
