// The risks that a fund bears, and which of them its nested SCR covers. Field names are the keys of a result's `risks`.

import { BondPricer } from "../../fund/bond-lines.ts";
import { marketValues } from "../../fund/market-value.ts";
import { kindOf, namedHoldings } from "../../fund/other-assets.ts";
import { policiesIn, policyCount } from "../../fund/policies/policies.ts";
import { policyReserves, total, unitLinkedReserves } from "../../fund/portfolio.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import { bearsCredit, isNamed, stepOf } from "../../scenarios/real-world/issuers.ts";
import { defaultLawOf, movesAtAll } from "../../scenarios/real-world/risk-laws.ts";
import { DEFAULT_CURRENCY, INPUT_CHARGES, type InputCharge, type Insurer } from "../standard-formula/assumptions.ts";
import { type LargeName, largeNames, type ValuedBond } from "./large-names.ts";

export interface Risk {
  readonly name:
    | ("rates" | "equity" | "property" | "inflation" | "spread" | "government_spread" | "concentration" | "currency")
    | ("implied_volatility" | "lapse" | "mortality" | "longevity" | "expense" | "operational" | InputCharge)
    | ("default" | "mass_lapse" | "catastrophe");
  /** The amount that bears the risk. It is no loss and no charge, and exposures do not add up. */
  readonly exposure: number;
  /** What that amount is, in words. */
  readonly exposed: string;
  /** For `concentration`: the large issuers and buildings. */
  readonly names?: readonly LargeName[];
  /** A covered `spread`: true if the real-world year ties credit to no other factor. */
  readonly independent?: boolean;
}

export interface Risks {
  readonly covered: readonly Risk[];
  readonly left_out: readonly Risk[];
}

const worth = (bonds: readonly ValuedBond[]): number => total(bonds, (bond) => bond.value);

/** The assets in the foreign currencies that `counts` chooses. */
function foreignAssets(insurer: Insurer, bonds: readonly ValuedBond[], counts: (currency: string) => boolean): number {
  const { assets, standard_formula: given = {} } = insurer;
  const own = given.currency ?? DEFAULT_CURRENCY;
  const isForeign = (name?: string) => name !== undefined && name !== own && counts(name);
  const abroad = (kind: "equity" | "property") =>
    (assets[kind]?.market_value ?? 0) *
    total(Object.entries(given[kind]?.currencies ?? {}), ([name, share]) => (isForeign(name) ? share : 0));
  return (
    worth(bonds.filter(({ currency }) => isForeign(currency))) +
    abroad("equity") +
    abroad("property") +
    total(namedHoldings(assets), ({ market_value, currencies = {} }) =>
      total(Object.entries(currencies), ([name, share]) => (isForeign(name) ? share * market_value : 0)),
    )
  );
}

/** A real-world dependence replaces the models' own. Student's copula ties all tails, whatever its correlations. */
function isCreditIndependent({ models, real_world }: Insurer): boolean {
  const dependence = real_world.dependence ?? models.dependence;
  if (dependence?.copula === "student") return false;
  if (dependence?.copula === "clayton") return !dependence.factors.includes("credit");
  return !Object.entries(dependence?.correlations ?? {}).some(
    ([pair, size]) => size && pair.split("/").includes("credit"),
  );
}

/** A risk is covered if its factor is random in the real-world year. One to which nothing is exposed is in neither list. */
export function risksOf(insurer: Insurer): Risks {
  const { assets, liabilities, real_world: laws } = insurer;
  const { riskFactors } = new EconomicModel(insurer);
  const values = marketValues(insurer, insurer);
  const pricer = new BondPricer(insurer, insurer);
  const bonds = assets.bonds.map((bond) => ({ ...bond, value: bond.market_value ?? pricer.value(bond, 0) }));
  const linkers = assets.linkers?.length ? values.bonds - worth(bonds) : 0;
  const has = (factor: string) => riskFactors.includes(factor);
  const hasRandomSpread = (bond: ValuedBond): boolean => {
    const step = stepOf(bond);
    return step ? movesAtAll(laws.spread?.volatility[step]) : bond.rating !== undefined && has("credit");
  };
  const defaults = defaultLawOf(laws) !== undefined;
  const isDrawn = (bond: ValuedBond) => defaults && isNamed(bond);
  const fixedSpread = bonds.filter((bond) => !hasRandomSpread(bond));
  const names = largeNames(
    insurer,
    bonds.filter((bond) => !isDrawn(bond)),
    values.cash + values.bonds + values.equity + values.property + values.caps,
  );

  const units = unitLinkedReserves(insurer);
  const unitEquity = units * (liabilities.unit_linked?.equity_share ?? 0);
  const euroSavings = policiesIn(liabilities).total("reserve");
  const euro = policyReserves(insurer);
  const { of_reserve, indexed_of_reserve = 0, per_policy, fixed = 0 } = liabilities.expenses;
  const ofProducts = Object.values(liabilities.products ?? {}).map((product) => product.expenses ?? {});
  const policies = policyCount(liabilities);
  const indexedExpenses =
    per_policy * policies +
    indexed_of_reserve * euro +
    fixed +
    policies * Math.max(0, ...ofProducts.map((own) => own.per_policy ?? 0));
  const expenses =
    indexedExpenses +
    Math.max(of_reserve, ...ofProducts.map((own) => own.of_reserve ?? 0)) * euro +
    units * (liabilities.unit_linked?.expense_rate ?? 0);

  const [covered, left_out]: Risk[][] = [[], []];
  const bears = (list: Risk[], name: Risk["name"], exposure: number, exposed: string, more?: Partial<Risk>): void => {
    if (exposure > 0) list.push({ name, exposure, exposed, ...more });
  };
  const listFor = (factor: string) => (has(factor) ? covered : left_out);
  const market = (name: "rates" | "equity" | "property" | "inflation", exposure: number, exposed: string): void =>
    bears(listFor(name), name, exposure, exposed);

  if (euro + units > 0) market("rates", euro + units, "policy reserves, and the bonds behind them");
  else market("rates", values.bonds + values.caps, "bonds and hedges");
  for (const kind of ["equity", "property"] as const) {
    const own = (assets[kind]?.market_value ?? 0) + (kind === "equity" ? unitEquity : 0);
    const named = namedHoldings(assets).filter((held) => kindOf(held) === kind);
    for (const list of [covered, left_out]) {
      const listed = named.filter((held) => riskFactors.includes(held.follows) === (list === covered));
      const exposure =
        (riskFactors.includes(kind) === (list === covered) ? own : 0) + total(listed, (held) => held.market_value);
      bears(list, kind, exposure, kind === "equity" && unitEquity > 0 ? "equity, unit-linked included" : kind);
    }
  }
  if (liabilities.inflation_lapse) market("inflation", euroSavings, "reserves whose lapses follow inflation");
  else market("inflation", linkers + indexedExpenses, "linkers, and a year's indexed expenses");
  const moving = bonds.filter(hasRandomSpread);
  const byStep = moving.filter(stepOf);
  const whose = byStep.length > 0 ? "bonds whose spreads move" : "bonds that the credit model rates";
  bears(covered, "spread", worth(moving), whose, {
    independent: byStep.length < moving.length && isCreditIndependent(insurer),
  });
  const governments = fixedSpread.filter((bond) => !bearsCredit(bond));
  const struck = has("government_spread") ? governments.filter((bond) => bond.rating === undefined) : [];
  bears(covered, "government_spread", worth(struck), "government bonds, and lines that state no credit");
  if (defaults) bears(covered, "default", worth(bonds.filter(bearsCredit)), "bonds with credit risk");
  else bears(left_out, "default", worth(byStep), "bonds whose spreads move, and that never default");
  bears(covered, "concentration", worth(bonds.filter(isDrawn)), "bonds that default by issuer");

  bears(left_out, "spread", worth(fixedSpread.filter(bearsCredit)), "bonds with credit risk, whose spreads never move");
  bears(
    left_out,
    "government_spread",
    worth(governments) - worth(struck) + linkers,
    struck.length > 0 ? "linkers, and rated government bonds" : "government bonds, and lines that state no credit",
  );
  bears(
    left_out,
    "concentration",
    total(names, (name) => name.exposure),
    `${names.length} large ${names.length === 1 ? "name" : "names"}`,
    { names },
  );
  for (const list of [covered, left_out]) {
    const exposure = foreignAssets(insurer, bonds, (currency) => listFor(currency) === list);
    bears(list, "currency", exposure, "assets in foreign currencies");
  }
  bears(left_out, "implied_volatility", euro, "euro reserves, whose guarantees are options");
  bears(
    left_out,
    "counterparty_default",
    Math.max(values.cash, 0) + values.caps + Math.max(values.swaps ?? 0, 0) + (values.puts ?? 0),
    "cash and hedges",
  );
  bears(listFor("lapse"), "lapse", euroSavings + units, "savings reserves, beyond lapses that follow markets");
  // Where a whole risk is left out, its sudden form is not listed again.
  if (has("lapse") || has("mass_lapse"))
    bears(listFor("mass_lapse"), "mass_lapse", euroSavings + units, "savings reserves");
  bears(listFor("mortality"), "mortality", euroSavings + units, "savings reserves");
  if (has("mortality") || has("catastrophe"))
    bears(listFor("catastrophe"), "catastrophe", euroSavings + units, "savings reserves");
  if (liabilities.annuities?.length)
    bears(listFor(laws.longevity ? "longevity" : "mortality"), "longevity", euro - euroSavings, "annuity reserves");
  bears(listFor("expenses"), "expense", expenses, "a year's expenses");
  if (has("operational")) bears(covered, "operational", euro, "euro reserves");
  else bears(left_out, "operational", euro + units, "policy reserves");
  for (const name of INPUT_CHARGES)
    if (!left_out.some((risk) => risk.name === name))
      bears(left_out, name, insurer.standard_formula?.inputs?.[name] ?? 0, "the charge that the study gives");
  return { covered, left_out };
}
