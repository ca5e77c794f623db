// From the cost of each shock to the basic SCR.

import type { Matrix } from "../../numerics/correlation.ts";
import { sum } from "../../numerics/statistics.ts";
import type { InputCharge } from "./assumptions.ts";
import type { Rules } from "./rules.ts";
import type { Impact, Risk } from "./shock.ts";

/** A capital requirement before tax, gross and net of the loss that future discretionary benefits absorb. */
export interface Charge {
  readonly gross: number;
  readonly net: number;
}

// Each list is in the order of its correlation matrix.
export const MARKET = ["interest", "equity", "property", "spread", "concentration", "currency"] as const;
export const LIFE = ["mortality", "longevity", "disability", "expenses", "revision", "lapse", "catastrophe"] as const;
export const MODULES = ["market", "counterparty_default", "life", "health", "non_life"] as const;

export type Charges = Readonly<Record<(typeof MARKET | typeof LIFE | typeof MODULES)[number] | "intangibles", Charge>>;

export interface Aggregate {
  /** The fall in own funds after tax. A risk with several scenarios combines them as its charge does. */
  readonly losses: Readonly<Record<LossName, number>>;
  readonly charges: Charges;
  /** The scenarios that set the interest-rate and lapse charges. */
  readonly binding: { readonly interest: "up" | "down"; readonly lapse: "up" | "down" | "mass" };
  readonly bscr: Charge;
  /** If counterparty default is worked out from exposures: its two types, and the charge that the risk margin counts. */
  readonly counterparty?: Readonly<Record<"type_1" | "type_2" | "tied_to_policies", Charge>>;
}

type LossName = Exclude<Risk, `${"equity" | "currency" | "counterparty"}_${string}`> | "equity" | "currency";
type Cost = Pick<Impact, "gross" | "net" | "loss">;

const NOTHING: Cost = { gross: 0, net: 0, loss: 0 };
const positive = (amount: number) => Math.max(amount, 0);
export const floored = ({ gross, net }: Charge): Charge => ({ gross: positive(gross), net: positive(net) });

/** √(Σ Corr_ij·x_i⁺·x_j⁺) */
function rootSum(amounts: readonly number[], correlation: (i: number, j: number) => number): number {
  const x = amounts.map(positive);
  return Math.sqrt(positive(sum(x.flatMap((xi, i) => x.map((xj, j) => correlation(i, j) * xi * xj)))));
}

function diversified(charges: readonly Charge[], matrix: Matrix): Charge {
  const on = (basis: keyof Charge) =>
    rootSum(
      charges.map((charge) => charge[basis]),
      (i, j) => matrix[i][j],
    );
  return { gross: on("gross"), net: on("net") };
}

/** Combines the costs of several scenarios into one. A single scenario keeps its sign. */
function combined(costs: readonly Cost[], combine: (amounts: number[]) => number): Cost {
  if (costs.length <= 1) return costs[0] ?? NOTHING;
  const on = (basis: keyof Cost) => combine(costs.map((cost) => cost[basis]));
  return { gross: on("gross"), net: on("net"), loss: on("loss") };
}

/** Articles 142, 165 and 188: the scenario with the greatest net charge binds, gross too. Gross settles a tie. */
function worst<T extends Charge>(scenarios: readonly T[]): T {
  return scenarios.reduce((held, next) => {
    const [a, b] = [floored(held), floored(next)];
    return b.net > a.net || (b.net === a.net && b.gross > a.gross) ? next : held;
  });
}

/** The binding scenario of each foreign currency. */
export function bindingCurrencies<T extends Impact>(impacts: readonly T[]): T[] {
  const scenarios = impacts.filter(({ risk }) => risk === "currency_up" || risk === "currency_down");
  return [...new Set(scenarios.map(({ name }) => name))].map((currency) =>
    worst(scenarios.filter(({ name }) => name === currency)),
  );
}

/** Article 164: interest rates are correlated with equity, property and spreads only when the downward shock binds. */
function marketCorrelations(direction: "up" | "down", rules: Rules): Matrix {
  const matrix = rules.get("market_correlations").map((row) => [...row]);
  if (direction === "up") return matrix;
  for (const [i, correlation] of rules.get("interest_down_correlations").entries())
    matrix[0][i + 1] = matrix[i + 1][0] = correlation;
  return matrix;
}

/** The Directive's annex IV, and article 87 for intangible assets. */
export function basicScr(charges: Partial<Charges>, rules: Rules): Charge {
  const { gross, net } = diversified(
    MODULES.map((name) => charges[name] ?? NOTHING),
    rules.get("module_correlations"),
  );
  const intangibles = charges.intangibles ?? NOTHING;
  return { gross: gross + intangibles.gross, net: net + intangibles.net };
}

/** The basic SCR of these net charges, without intangible assets, when that rate shock binds. */
export function netBasicScr(
  netOf: (name: Exclude<keyof Charges, "market" | "life">) => number,
  direction: "up" | "down",
  rules: Rules,
): number {
  const joined = (amounts: number[], matrix: Matrix) => rootSum(amounts, (i, j) => matrix[i][j]);
  const market = joined(MARKET.map(netOf), marketCorrelations(direction, rules));
  const life = joined(LIFE.map(netOf), rules.get("life_correlations"));
  const modules = MODULES.map((name) => (name === "market" ? market : name === "life" ? life : netOf(name)));
  return joined(modules, rules.get("module_correlations"));
}

/**
 * Article 189. A type's gross charge is its formula's, and its net charge is less by what discretionary benefits absorb
 * of such a loss. The part that is tied to the policies is absorbed in the same proportion.
 */
function counterpartyDefault(impacts: readonly Impact[], input: Charge, rules: Rules) {
  const types = impacts.filter(({ risk }) => risk === "counterparty_type_1" || risk === "counterparty_type_2");
  if (types.length === 0) return { charge: input };
  const charges = (part: "exposure" | "tied") =>
    types.map(({ gross, net, exposure = 0, [part]: amount = 0 }) =>
      floored({ gross: amount, net: amount === 0 ? 0 : amount * (1 - (gross - net) / exposure) }),
    );
  const withInput = (both: Charge[]): Charge => {
    const correlation = rules.get("default_correlation");
    const { gross, net } = diversified(both, [
      [1, correlation],
      [correlation, 1],
    ]);
    return { gross: gross + input.gross, net: net + input.net };
  };
  if (input.gross > 0)
    rules.warnings.add(
      "The input charge for counterparty default adds to the one from exposures. Check that they do not overlap.",
    );
  const [type_1, type_2] = charges("exposure");
  const counterparty = { type_1, type_2, tied_to_policies: withInput(charges("tied")) };
  return { charge: withInput([type_1, type_2]), counterparty };
}

export function aggregate(impacts: readonly Impact[], rules: Rules): Aggregate {
  const all = (...risks: Risk[]) => impacts.filter(({ risk }) => risks.includes(risk));
  const one = (risk: Risk): Cost => all(risk)[0] ?? NOTHING;
  const input = (name: InputCharge): Charge => {
    const amount = rules.assumptions.inputs?.[name] ?? 0;
    return { gross: amount, net: amount };
  };

  // Article 168: infrastructure adds to type 2 with no diversification.
  const second = all("equity_type_2", "equity_infrastructure", "equity_infrastructure_corporate");
  const added = second.length > 0 ? [combined(second, (amounts) => sum(amounts.map(positive)))] : [];
  const equity = combined([...all("equity_type_1"), ...added], (amounts) =>
    rootSum(amounts, (i, j) => (i === j ? 1 : rules.get("equity_correlation"))),
  );
  const concentration = combined(all("concentration"), (amounts) => Math.hypot(...amounts.map(positive)));
  const currency = combined(bindingCurrencies(impacts), (amounts) => sum(amounts.map(positive)));
  const interest = worst((["up", "down"] as const).map((way) => ({ way, ...one(`interest_${way}`) })));
  const lapse = worst((["up", "down", "mass"] as const).map((way) => ({ way, ...one(`lapse_${way}`) })));

  const { charge: defaults, ...byType } = counterpartyDefault(impacts, input("counterparty_default"), rules);

  const market = {
    interest: floored(interest),
    equity: floored(equity),
    property: floored(one("property")),
    spread: floored(one("spread")),
    concentration: floored(concentration),
    currency: floored(currency),
  };
  const life = {
    mortality: floored(one("mortality")),
    longevity: floored(one("longevity")),
    disability: input("disability"),
    expenses: floored(one("expenses")),
    revision: input("revision"),
    lapse: floored(lapse),
    catastrophe: floored(one("catastrophe")),
  };
  const charges = {
    ...market,
    market: diversified(
      MARKET.map((name) => market[name]),
      marketCorrelations(interest.way, rules),
    ),
    ...life,
    life: diversified(
      LIFE.map((name) => life[name]),
      rules.get("life_correlations"),
    ),
    counterparty_default: defaults,
    health: input("health"),
    non_life: input("non_life"),
    intangibles: input("intangibles"),
  };
  const losses = {
    interest_up: one("interest_up").loss,
    interest_down: one("interest_down").loss,
    equity: equity.loss,
    property: one("property").loss,
    spread: one("spread").loss,
    concentration: concentration.loss,
    currency: currency.loss,
    mortality: one("mortality").loss,
    longevity: one("longevity").loss,
    lapse_up: one("lapse_up").loss,
    lapse_down: one("lapse_down").loss,
    lapse_mass: one("lapse_mass").loss,
    expenses: one("expenses").loss,
    catastrophe: one("catastrophe").loss,
  };
  return {
    losses,
    charges,
    binding: { interest: interest.way, lapse: lapse.way },
    bscr: basicScr(charges, rules),
    ...byType,
  };
}
