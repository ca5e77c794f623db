// The market at the end of a stated year, and the scenario table that leads the kernel there.

import { logModeFactor, premiumMean } from "../../market/credit/premium.ts";
import { type Curve, logDiscountFactors } from "../../market/curve.ts";
import { forwardIndices } from "../../market/inflation/real-curve.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import type { Economy, InflationParameters, RealWorld } from "../../scenarios/parameters.ts";
import { meanReturn } from "../../scenarios/real-world/returns.ts";
import type { Panel, ScenarioTable } from "../../scenarios/table.ts";
import { kindOf, namedHoldings, type OtherAssets } from "../other-assets.ts";
import type { StatedYear } from "./stated-year.ts";

/** One year of the economy, which every fund of a company meets. */
export interface MarketYear {
  readonly opening: Economy;
  readonly closing: Economy;
  /** Total return factors. */
  readonly equity: number;
  readonly property: number;
  readonly indices: (name: string, kind: "equity" | "property") => number;
  /** I(1) */
  readonly priceIndex: number;
  /** For each mode j of the credit model, exp(d_j∫π) over the year. */
  readonly migration: readonly number[];
}

/** R(k) = (P(1)/P(k+1))^(1/k) − 1: today's curve as it is expected in a year, one term shorter. */
export function forwardRates(curve: Curve): number[] {
  const logs = logDiscountFactors(curve);
  return curve.rates.slice(1).map((_, i) => Math.expm1((logs[1] - logs[i + 2]) / (i + 1)));
}

/** The law's own mean, or e^(risk premium)/P(1). */
function expectedGrowth(law: RealWorld["equity"], oneYearRate: number): number {
  return law?.model ? 1 + meanReturn(law) : Math.exp(law?.risk_premium ?? 0) * (1 + oneYearRate);
}

function inflationYear(model: InflationParameters | undefined, { inflation: move = 0, prices }: StatedYear) {
  if (!model) return { index: 1, closing: model };
  if (model.model === "constant")
    return { index: 1 + model.rate + move, closing: { ...model, rate: model.rate + move } };
  if (prices) return { index: prices.index, closing: { ...model, swaps: prices.swaps } };
  // Forward inflation is flat past the longest swap, so yearly swaps up to it give the whole forward curve.
  const longest = Math.ceil(Math.max(...model.swaps.map((swap) => swap.maturity)));
  const forward = forwardIndices(model.swaps, longest + 1);
  const swaps = Array.from({ length: longest }, (_, i) => ({
    maturity: i + 1,
    rate: (forward[i + 2] / forward[1]) ** (1 / (i + 1)) - 1 + move,
  }));
  return { index: forward[1] + move, closing: { ...model, swaps } };
}

function creditYear(model: CreditParameters | undefined, { credit: drawn, spread_earned = 0 }: StatedYear) {
  if (!model) return { migration: [], closing: model };
  // Ratings that move at the speed that prices them lose the whole spread.
  const migration = model.eigenvalues.map((d) =>
    Math.exp(drawn ? d * drawn.clock : (1 - spread_earned) * logModeFactor(model, d, 1)),
  );
  // A drawn premium gives the model's own spreads. The expected one does not, by convexity: hence `rolled_from`.
  const { rolled_from: from = { pi0: model.pi0, years: 0 }, ...own } = model;
  if (drawn) return { migration, closing: { ...own, pi0: drawn.premium } };
  return {
    migration,
    closing: { ...own, pi0: premiumMean(model, 1), rolled_from: { ...from, years: from.years + 1 } },
  };
}

/** The closing economy keeps its horizon and its models' parameters. */
export function marketYear(opening: Economy, year: StatedYear): MarketYear {
  const { horizon, curve, models, real_world } = opening;
  const rates = (year.curve ?? forwardRates(curve)).map((rate) => rate + (year.rates ?? 0));
  const inflation = inflationYear(models.inflation, year);
  const credit = creditYear(models.credit, year);
  const short = real_world.rates?.model ? real_world.rates : undefined;
  const startedAgain = short?.initial_rate !== undefined && {
    rates: { ...short, initial_rate: short.initial_rate + Math.log1p(rates[0]) - Math.log1p(curve.rates[0]) },
  };
  const growth = (asset: "equity" | "property") =>
    year[asset] === undefined ? expectedGrowth(real_world[asset], curve.rates[0]) : 1 + year[asset];
  return {
    opening,
    closing: {
      horizon,
      curve: { rates },
      models: {
        ...models,
        ...(inflation.closing && { inflation: inflation.closing }),
        ...(credit.closing && { credit: credit.closing }),
      },
      real_world: { ...real_world, ...startedAgain },
    },
    equity: growth("equity"),
    property: growth("property"),
    indices: (name, kind) => {
      const [stated, expected] = [
        year.indices?.[name],
        (law: RealWorld["equity"]) => expectedGrowth(law, curve.rates[0]),
      ];
      return stated === undefined
        ? (expected(real_world.indices?.[name]) * growth(kind)) / expected(real_world[kind])
        : 1 + stated;
    },
    priceIndex: inflation.index,
    migration: credit.migration,
  };
}

/** X(0,k), by term k. */
export function expectedIndices({ curve, models: { inflation } }: Economy): Float64Array {
  if (inflation && inflation.model !== "constant") return forwardIndices(inflation.swaps, curve.rates.length);
  return Float64Array.from({ length: curve.rates.length + 1 }, (_, term) => (1 + (inflation?.rate ?? 0)) ** term);
}

function fillRow({ common, rowStart }: Panel, row: number, value: (column: number) => number): void {
  for (let cell = rowStart[row]; cell < rowStart[row + 1]; cell++) common[cell] = value(cell - rowStart[row]);
}

/** Writes rows 0 and 1 of a table of one path. As in the central scenario, a linker's par floor has no time value. */
export function fillTable(table: ScenarioTable, market: MarketYear, assets: OtherAssets = {}): void {
  for (const [row, economy] of [market.opening, market.closing].entries()) {
    const { curve, models } = economy;
    const logs = logDiscountFactors(curve);
    const indices = table.longestRealTerm ? expectedIndices(economy) : [];
    fillRow(table.prices, row, (column) => Math.exp(logs[column + 1]));
    fillRow(table.yields, row, (column) => 1 + curve.rates[table.referenceTerms[column] - 1]);
    fillRow(table.realPrices, row, (column) => Math.exp(logs[column + 1]) * indices[column + 1]);
    fillRow(table.indexDeviations, row, () => 0);
    const { credit } = models;
    if (!credit) continue;
    const modes = credit.eigenvalues.length;
    fillRow(table.creditFactors, row, (column) =>
      Math.exp(logModeFactor(credit, credit.eigenvalues[column % modes], Math.floor(column / modes) + 1)),
    );
  }
  const deposit = 1 + market.opening.curve.rates[0];
  fillRow(table.equity, 1, () => market.equity / deposit);
  fillRow(table.property, 1, () => market.property / deposit);
  for (const held of namedHoldings(assets)) {
    const panel = table.indexPanels.get(held.follows);
    if (panel) fillRow(panel, 1, () => market.indices(held.follows, kindOf(held)) / deposit);
  }
  fillRow(table.inflation, 1, () => market.priceIndex);
  fillRow(table.migration, 1, (mode) => market.migration[mode]);
}
