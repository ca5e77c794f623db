import type { SingleFund } from "../../fund/company.ts";
import { withPutErrors } from "../../fund/derivative-prices.ts";
import { capsValue, marketValues } from "../../fund/market-value.ts";
import { hedgesOf, roundingError } from "../../fund/portfolio.ts";
import { combine, type Estimate, estimateMean, halfWidth, sum } from "../../numerics/statistics.ts";
import type { Check } from "../balance-sheet.ts";
import type { Method, Round, Totals } from "../method.ts";
import { valuation } from "../opening.ts";
import { applyVariant, type Variant } from "../variant.ts";

/** The fund valued under one variant, replicate by replicate. */
export interface Valued {
  readonly assets: number;
  /** The part of the assets that backs unit-linked reserves, one for one. */
  readonly unitLinkedReserves: number;
  /** The value of caps and floors. Its error includes that of puts, the only other assets whose price may be simulated. */
  readonly hedges: Estimate;
  readonly totals: Totals;
}

export interface Valuations {
  readonly base: Valued;
  of(variant: Variant): Valued;
  /** The leakage of the variant that comes nearest to its limit, or goes furthest past it. */
  readonly leakage: Check;
}

/** A right projection fails the leakage check, on one variant or another, about once in 10,000 runs. */
const FALSE_ALARM = 1e-4;

/** Values the fund and each distinct variant in one round, all on the paths of the plain valuation. */
export function* valuations(subject: SingleFund, variants: readonly Variant[], paths: number): Method<Valuations> {
  const distinct = new Map(variants.map((variant) => [JSON.stringify(variant), variant]));
  const all = [undefined, ...distinct.values()];
  const methods = all.map(() => valuation(paths));
  const batches = methods.map((method, i) =>
    (method.next().value as Round).batches.map((batch) =>
      all[i] ? { ...batch, variant: all[i], yearly: false } : batch,
    ),
  );
  const means = [...(yield { label: "shocks", batches: batches.flat() })];

  const todaysHedges = capsValue(hedgesOf(subject), subject);
  const valued = all.map((variant, i): Valued => {
    const varied = variant ? applyVariant(subject, variant) : subject;
    const hedges = variant?.rates ? capsValue(hedgesOf(varied), varied) : todaysHedges;
    const totals = methods[i].next(means.splice(0, batches[i].length)).value as Totals;
    const held = marketValues(varied, varied, hedges);
    return {
      assets: sum(Object.values(held)),
      unitLinkedReserves: held.unit_linked,
      hedges: withPutErrors(hedges, varied.assets, varied),
      totals,
    };
  });
  const places = new Map([...distinct.keys()].map((key, i) => [key, i + 1]));
  const leakages = valued.map((one) => leakage(one, 1 - FALSE_ALARM / valued.length, 1000 * roundingError(subject)));
  const strain = ({ value, limit }: Check) => Math.abs(value) / limit;
  return {
    base: valued[0],
    of: (variant) => valued[places.get(JSON.stringify(variant)) as number],
    leakage: leakages.reduce((worst, next) => (strain(next) > strain(worst) ? next : worst)),
  };
}

function leakage({ assets, hedges, totals }: Valued, confidence: number, floor: number): Check {
  const leak = estimateMean(totals.ownFunds.map((own, i) => assets - totals.bestEstimate[i] - totals.tax[i] - own));
  const limit = halfWidth(combine([leak, hedges]), confidence) + floor;
  return { name: "leakage", passed: Math.abs(leak.value) <= limit, value: leak.value, limit };
}
