// The lapse rate of year 1, which is known today. It is all that a policy's last credited rate acts on.

import type { Fund } from "../fund.ts";
import { CHUNK } from "./rows.ts";

/** Today's competitor rate, and the lapses that inflation adds. */
export interface OpeningRates {
  readonly competitor: number;
  readonly addOn: number;
}

/** The rates of a chunk of rows. They are good until the next call. */
export type FirstLapse = (
  seniorities: Float64Array,
  lastRates: Float64Array,
  reserves: Float64Array,
  length: number,
) => Float64Array;

const share = (x: number): number => Math.min(Math.max(x, 0), 1);
const slope = (from: number, to: number): number => (to === from ? 0 : 1 / (to - from));

/** The built-in law of the kernel's `decrementPoints`. */
export function firstLapseLaw({ liabilities }: Fund, { competitor, addOn }: OpeningRates): FirstLapse {
  const structural = Float64Array.from(liabilities.structural_lapse);
  const rates = new Float64Array(CHUNK);
  return (seniorities, lastRates, reserves, length) => {
    const { alpha, beta, gamma, delta, min, max } = liabilities.dynamic_lapse;
    const [behind, ahead] = [slope(beta, alpha), slope(gamma, delta)];
    for (let i = 0; i < length; i++) {
      const gap = lastRates[i] - competitor;
      const dynamic = reserves[i] > 0 ? max * share((gap - beta) * behind) + min * share((gap - gamma) * ahead) : 0;
      rates[i] = share(structural[Math.min(seniorities[i], structural.length - 1)] + (dynamic + addOn));
    }
    return rates;
  };
}
