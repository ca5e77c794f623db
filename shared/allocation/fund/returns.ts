// What the assets are expected to earn over the real-world year, under whichever models the study has.

import type { Batch, Method } from "../../capital/method.ts";
import { exact, type PairedEstimate, replicated, weighted } from "../../capital/paired-estimate.ts";
import type { Insurer } from "../../capital/standard-formula/assumptions.ts";
import type { Assets } from "../../fund/fund.ts";
import { isFloater } from "../../fund/other-assets.ts";
import { mean } from "../../numerics/statistics.ts";
import { type Lines, parBond } from "./bond-parts.ts";
import type { Deal, Trader } from "./trades.ts";

/** The error comes from the spread between runs of the outer sample, which errs on the wide side for Sobol points. */
const RUNS = 8;
const RUN_LENGTH = 512;

export interface Returns {
  readonly riskFree: PairedEstimate;
  readonly equity: PairedEstimate;
  readonly property: PairedEstimate;
  /** The return on named indices and floaters together. */
  readonly others: PairedEstimate;
  /** For each part of the bonds whose share is chosen: the return on what is held today, and on what is bought. */
  readonly parts: readonly { readonly held: PairedEstimate; readonly bought: PairedEstimate }[];
  /** The return on the rest of the bonds held today, linkers included. */
  readonly bonds: PairedEstimate;
  readonly newBonds: ReadonlyMap<number, PairedEstimate>;
}

/**
 * A fund that holds one class alone is projected through the real-world year, and wound up. What policyholders, the
 * tax authority and the shareholder then get is that class's value in a year, defaults and migration included.
 */
export function* classReturns(insurer: Insurer, trader: Trader, terms: readonly number[]): Method<Returns> {
  const { models, curve, assets } = insurer;
  const {
    size,
    others: unmoved,
    bonds: { parts, rest },
  } = trader;
  const alone = (own: Partial<Assets>): Batch => ({
    starts: { kind: "sample", count: RUNS * RUN_LENGTH },
    purpose: "returns",
    sharedPaths: true,
    paths: 1,
    variant: {
      edits: [
        { at: ["horizon"], value: 1 },
        ...["equity", "property", "floors", "indices", "swaps", "puts"].map((name) => ({ at: ["assets", name] })),
        ...Object.entries({ cash: 0, caps: [], ...own }).map(([name, value]) => ({ at: ["assets", name], value })),
      ],
      unitLinked: 0,
    },
  });
  const none = { bonds: [], linkers: [] };
  const holding = { market_value: size, book_value: size, income_yield: 0 };
  const ofLines = (value: number, { bonds, linkers }: Lines) =>
    value > 0 && { value, batch: alone({ bonds, linkers }) };
  const floaters = assets.bonds.filter(isFloater);
  const isSplit = parts.length > 0 || floaters.length > 0;
  const classes = [
    models.equity && { value: size, batch: alone({ ...none, equity: holding }) },
    models.property && { value: size, batch: alone({ ...none, property: holding }) },
    isSplit ? ofLines(rest.marketValue, rest) : rest.marketValue > 0 && { value: rest.marketValue, batch: alone({}) },
    unmoved > 0 && { value: unmoved, batch: alone({ ...none, bonds: floaters, indices: assets.indices }) },
    ...parts.flatMap((part) => [ofLines(part.marketValue, part), ofLines(size, part.buy(size))]),
    ...terms.map((term) => ({ value: size, batch: alone({ ...none, bonds: [parBond(insurer, term, size)] }) })),
  ];
  const means = [...(yield { label: "expected returns", batches: classes.flatMap((one) => (one ? one.batch : [])) })];

  const riskFree = exact(curve.rates[0]);
  const [equity, property, bonds, others, ...later] = classes.map((one) => {
    const totals = one && means.shift();
    if (!one || !totals) return riskFree;
    const worth = totals.ownFunds.map((own, i) => own + totals.bestEstimate[i] + totals.tax[i]);
    const runs = Array.from({ length: RUNS }, (_, run) => mean(worth.slice(run * RUN_LENGTH, (run + 1) * RUN_LENGTH)));
    return replicated(
      "returns",
      runs.map((deflated) => (deflated * (1 + curve.rates[0])) / one.value - 1),
    );
  });
  const ofParts = parts.map((_, i) => ({ held: later[2 * i], bought: later[2 * i + 1] }));
  const newBonds = new Map(terms.map((term, i) => [term, later[2 * parts.length + i]]));
  return { riskFree, equity, property, others, parts: ofParts, bonds, newBonds };
}

/** Each class's share of the assets after a deal, with its return. Derivatives are taken to earn the one-year rate. */
export function returnTerms(returns: Returns, { bonds, others, hedges }: Trader, deal: Deal) {
  const { values, parts, rest, mix, trades } = deal;
  const safe = values.cash + hedges + trades.bought.caps;
  const whole = safe + values.equity + values.property + values.bonds + others;
  const bought = Math.max(rest - bonds.rest.marketValue, 0) / whole;
  const ofParts = returns.parts.flatMap((part, i): [number, PairedEstimate][] => {
    const kept = Math.min(parts[i], bonds.parts[i].marketValue);
    return [
      [kept / whole, part.held],
      [(parts[i] - kept) / whole, part.bought],
    ];
  });
  // While the search passes between two whole terms, it buys some of each.
  const [shorter, part] = [Math.floor(mix.bond_term), mix.bond_term % 1];
  const atTerm = (term: number) => returns.newBonds.get(term) as PairedEstimate;
  return [
    [safe / whole, returns.riskFree],
    [values.equity / whole, returns.equity],
    [values.property / whole, returns.property],
    [rest / whole - bought, returns.bonds],
    [bought * (1 - part), atTerm(shorter)],
    [bought * part, atTerm(Math.ceil(mix.bond_term))],
    ...ofParts,
    ...(others > 0 ? [[others / whole, returns.others] as const] : []),
  ] as const;
}

export const expectedReturn = (returns: Returns, trader: Trader, deal: Deal): PairedEstimate =>
  weighted(...returnTerms(returns, trader, deal));
