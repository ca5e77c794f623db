// What the assets are expected to earn over the real-world year, under whichever models the study has.

import type { Batch, Method } from "../../capital/method.ts";
import { exact, type PairedEstimate, replicated, weighted } from "../../capital/paired-estimate.ts";
import type { Insurer } from "../../capital/standard-formula/assumptions.ts";
import type { Assets } from "../../fund/fund.ts";
import { mean } from "../../numerics/statistics.ts";
import { type Deal, parBond, type Trader } from "./trades.ts";

/** The error comes from the spread between runs of the outer sample, which errs on the wide side for Sobol points. */
const RUNS = 8;
const RUN_LENGTH = 512;

export interface Returns {
  readonly riskFree: PairedEstimate;
  readonly equity: PairedEstimate;
  readonly property: PairedEstimate;
  /** The return on the bonds held today, linkers included. */
  readonly bonds: PairedEstimate;
  readonly newBonds: ReadonlyMap<number, PairedEstimate>;
}

/**
 * A fund that holds one class alone is projected through the real-world year, and wound up. What policyholders, the
 * tax authority and the shareholder then get is that class's value in a year, defaults and migration included.
 */
export function* classReturns(insurer: Insurer, { held, size }: Trader, terms: readonly number[]): Method<Returns> {
  const { models, curve } = insurer;
  const alone = (own: Partial<Assets>): Batch => ({
    starts: { kind: "sample", count: RUNS * RUN_LENGTH },
    purpose: "returns",
    sharedPaths: true,
    paths: 1,
    variant: {
      edits: [
        { at: ["horizon"], value: 1 },
        ...["equity", "property", "floors"].map((name) => ({ at: ["assets", name] })),
        ...Object.entries({ cash: 0, caps: [], ...own }).map(([name, value]) => ({ at: ["assets", name], value })),
      ],
      unitLinked: 0,
    },
  });
  const none = { bonds: [], linkers: [] };
  const holding = { market_value: size, book_value: size, income_yield: 0 };
  const classes = [
    models.equity && { value: size, batch: alone({ ...none, equity: holding }) },
    models.property && { value: size, batch: alone({ ...none, property: holding }) },
    held.bonds > 0 ? { value: held.bonds, batch: alone({}) } : undefined,
    ...terms.map((term) => ({ value: size, batch: alone({ ...none, bonds: [parBond(insurer, term, size)] }) })),
  ];
  const means = [...(yield { label: "expected returns", batches: classes.flatMap((one) => one?.batch ?? []) })];

  const riskFree = exact(curve.rates[0]);
  const [equity, property, bonds, ...bought] = classes.map((one) => {
    const totals = one && means.shift();
    if (!one || !totals) return riskFree;
    const worth = totals.ownFunds.map((own, i) => own + totals.bestEstimate[i] + totals.tax[i]);
    const runs = Array.from({ length: RUNS }, (_, run) => mean(worth.slice(run * RUN_LENGTH, (run + 1) * RUN_LENGTH)));
    return replicated(
      "returns",
      runs.map((deflated) => (deflated * (1 + curve.rates[0])) / one.value - 1),
    );
  });
  return { riskFree, equity, property, bonds, newBonds: new Map(terms.map((term, i) => [term, bought[i]])) };
}

/** Each class's share of the assets after a deal, with its return. Caps are taken to earn the one-year rate. */
export function returnTerms(returns: Returns, { held, hedges }: Trader, { values, mix, trades }: Deal) {
  const safe = values.cash + hedges + trades.bought.caps;
  const whole = safe + values.equity + values.property + values.bonds;
  const bought = Math.max(values.bonds - held.bonds, 0) / whole;
  // While the search passes between two whole terms, it buys some of each.
  const [shorter, part] = [Math.floor(mix.bond_term), mix.bond_term % 1];
  const atTerm = (term: number) => returns.newBonds.get(term) as PairedEstimate;
  return [
    [safe / whole, returns.riskFree],
    [values.equity / whole, returns.equity],
    [values.property / whole, returns.property],
    [values.bonds / whole - bought, returns.bonds],
    [bought * (1 - part), atTerm(shorter)],
    [bought * part, atTerm(Math.ceil(mix.bond_term))],
  ] as const;
}

export const expectedReturn = (returns: Returns, trader: Trader, deal: Deal): PairedEstimate =>
  weighted(...returnTerms(returns, trader, deal));
