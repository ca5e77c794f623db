// The lapse rate of year 1, which is known today. It is all that a policy's last credited rate acts on.

import type { Fund } from "../fund.ts";

/** Today's competitor rate, and the lapses that inflation adds. */
export interface OpeningRates {
  readonly competitor: number;
  readonly addOn: number;
}

export type FirstLapse = (seniority: number, lastRate: number, holdsEuros: boolean) => number;

const share = (x: number): number => Math.min(Math.max(x, 0), 1);
const slope = (from: number, to: number): number => (to === from ? 0 : 1 / (to - from));

/** The built-in law of the kernel's `decrementPoints`. */
export function firstLapseLaw({ liabilities }: Fund, { competitor, addOn }: OpeningRates): FirstLapse {
  const { alpha, beta, gamma, delta, min, max } = liabilities.dynamic_lapse;
  const [behind, ahead] = [slope(beta, alpha), slope(gamma, delta)];
  const structural = liabilities.structural_lapse;
  return (seniority, lastRate, holdsEuros) => {
    const gap = lastRate - competitor;
    const dynamic = holdsEuros ? max * share((gap - beta) * behind) + min * share((gap - gamma) * ahead) : 0;
    return share(structural[Math.min(seniority, structural.length - 1)] + (dynamic + addOn));
  };
}
