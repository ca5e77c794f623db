// The risks that a fund bears, and which of them its nested SCR covers. Field names are the keys of a result's `risks`.

import { BondPricer } from "../../fund/bond-lines.ts";
import { marketValues } from "../../fund/market-value.ts";
import { policiesIn, policyCount } from "../../fund/policies/policies.ts";
import { policyReserves, total, unitLinkedReserves } from "../../fund/portfolio.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import { DEFAULT_CURRENCY, INPUT_CHARGES, type InputCharge, type Insurer } from "../standard-formula/assumptions.ts";
import { bearsCredit, type LargeName, largeNames, type ValuedBond } from "./large-names.ts";

export interface Risk {
  readonly name:
    | ("rates" | "equity" | "property" | "inflation" | "spread" | "government_spread" | "concentration" | "currency")
    | ("implied_volatility" | "lapse" | "mortality" | "longevity" | "expense" | "operational" | InputCharge);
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

function foreignAssets({ assets, standard_formula: given = {} }: Insurer, bonds: readonly ValuedBond[]): number {
  const isForeign = (name?: string) => name !== undefined && name !== (given.currency ?? DEFAULT_CURRENCY);
  const abroad = (kind: "equity" | "property") =>
    (assets[kind]?.market_value ?? 0) *
    total(Object.entries(given[kind]?.currencies ?? {}), ([name, share]) => (isForeign(name) ? share : 0));
  return worth(bonds.filter(({ currency }) => isForeign(currency))) + abroad("equity") + abroad("property");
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
  const { assets, liabilities } = insurer;
  const { riskFactors } = new EconomicModel(insurer);
  const values = marketValues(insurer, insurer);
  const pricer = new BondPricer(insurer, insurer);
  const bonds = assets.bonds.map((bond) => ({ ...bond, value: bond.market_value ?? pricer.value(bond, 0) }));
  const linkers = assets.linkers?.length ? values.bonds - worth(bonds) : 0;
  const hasRandomSpread = ({ rating }: ValuedBond) => rating !== undefined && riskFactors.includes("credit");
  const fixedSpread = bonds.filter((bond) => !hasRandomSpread(bond));
  const names = largeNames(insurer, bonds, values.cash + values.bonds + values.equity + values.property + values.caps);

  const units = unitLinkedReserves(insurer);
  const unitEquity = units * (liabilities.unit_linked?.equity_share ?? 0);
  const euroSavings = policiesIn(liabilities).total("reserve");
  const euro = policyReserves(insurer);
  const { of_reserve, indexed_of_reserve = 0, per_policy } = liabilities.expenses;
  const policies = policyCount(liabilities);
  const indexedExpenses = per_policy * policies + indexed_of_reserve * euro;
  const expenses = indexedExpenses + of_reserve * euro + units * (liabilities.unit_linked?.expense_rate ?? 0);

  const [covered, left_out]: Risk[][] = [[], []];
  const bears = (list: Risk[], name: Risk["name"], exposure: number, exposed: string, more?: Partial<Risk>): void => {
    if (exposure > 0) list.push({ name, exposure, exposed, ...more });
  };
  const market = (name: "rates" | "equity" | "property" | "inflation", exposure: number, exposed: string): void =>
    bears(riskFactors.includes(name) ? covered : left_out, name, exposure, exposed);

  if (euro + units > 0) market("rates", euro + units, "policy reserves, and the bonds behind them");
  else market("rates", values.bonds + values.caps, "bonds and hedges");
  market("equity", values.equity + unitEquity, unitEquity > 0 ? "equity, unit-linked included" : "equity");
  market("property", values.property, "property");
  if (liabilities.inflation_lapse) market("inflation", euroSavings, "reserves whose lapses follow inflation");
  else market("inflation", linkers + indexedExpenses, "linkers, and a year's indexed expenses");
  bears(covered, "spread", worth(bonds.filter(hasRandomSpread)), "bonds that the credit model rates", {
    independent: isCreditIndependent(insurer),
  });

  bears(left_out, "spread", worth(fixedSpread.filter(bearsCredit)), "bonds with credit risk, whose spreads never move");
  bears(
    left_out,
    "government_spread",
    worth(fixedSpread.filter((bond) => !bearsCredit(bond))) + linkers,
    "government bonds, and lines that state no credit",
  );
  bears(
    left_out,
    "concentration",
    total(names, (name) => name.exposure),
    `${names.length} large ${names.length === 1 ? "name" : "names"}`,
    { names },
  );
  bears(left_out, "currency", foreignAssets(insurer, bonds), "assets in foreign currencies");
  bears(left_out, "implied_volatility", euro, "euro reserves, whose guarantees are options");
  bears(left_out, "counterparty_default", Math.max(values.cash, 0) + values.caps, "cash and hedges");
  bears(left_out, "lapse", euroSavings + units, "savings reserves, beyond lapses that follow markets");
  bears(left_out, "mortality", euroSavings + units, "savings reserves");
  if (liabilities.annuities?.length) bears(left_out, "longevity", euro - euroSavings, "annuity reserves");
  bears(left_out, "expense", expenses, "a year's expenses");
  bears(left_out, "operational", euro + units, "policy reserves");
  for (const name of INPUT_CHARGES)
    if (!left_out.some((risk) => risk.name === name))
      bears(left_out, name, insurer.standard_formula?.inputs?.[name] ?? 0, "the charge that the study gives");
  return { covered, left_out };
}
