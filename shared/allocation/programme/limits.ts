import { between, CLASSES, dot, EQUITY, HEDGE_FUNDS, type Limits, type Mix } from "./programme.ts";

const ROUNDING = 1e-12;

/** The mixes that sum to 1, with each share from `least` to `greatest`, and equity plus hedge funds within `joint`. */
export interface Box {
  readonly least: Mix;
  readonly greatest: Mix;
  readonly joint: number;
}

export const boxOf = (limits: Limits): Box => ({
  least: CLASSES.map((name) => limits[name][0]),
  greatest: CLASSES.map((name) => limits[name][1]),
  joint: limits.equity_and_hedge_funds,
});

const unallocated = (mix: Mix) => 1 - (mix[0] + mix[1] + mix[2] + mix[3] + mix[4]);
const jointRoom = (box: Box, mix: Mix) => box.joint - mix[EQUITY] - mix[HEDGE_FUNDS];

/** How much more of class k a mix can take. */
export function roomFor(k: number, box: Box, mix: Mix): number {
  const joint = k === EQUITY || k === HEDGE_FUNDS ? jointRoom(box, mix) : 1;
  return Math.max(0, Math.min(box.greatest[k] - mix[k], unallocated(mix), joint));
}

export function isWithin(box: Box, mix: Mix): boolean {
  const bounded = mix.every((share, k) => share >= box.least[k] - ROUNDING && share <= box.greatest[k] + ROUNDING);
  return bounded && Math.abs(unallocated(mix)) <= ROUNDING && jointRoom(box, mix) >= -ROUNDING;
}

/**
 * The mix of greatest score·mix, or undefined if the box is empty. Of any two limits, one covers the other's classes
 * or they share none, so filling the classes in order of score solves the linear programme.
 */
export function bestWithin(box: Box, score: readonly number[]): Mix | undefined {
  const mix = [...box.least];
  for (const k of [0, 1, 2, 3, 4].sort((a, b) => score[b] - score[a])) mix[k] += roomFor(k, box, mix);
  return isWithin(box, mix) ? mix : undefined;
}

/** The mix of greatest score·mix among those with cost·mix ≤ budget: Newton's method on that constraint's multiplier. */
export function bestWithinBudget(box: Box, score: readonly number[], cost: readonly number[], budget: number) {
  const priced = (price: number, weight = 1) => score.map((value, k) => weight * value - price * cost[k]);
  let dear = bestWithin(box, score);
  if (!dear || dot(cost, dear) <= budget) return dear;
  let cheap = bestWithin(box, priced(1, 0)) as Mix;
  if (dot(cost, cheap) > budget) return undefined;
  for (;;) {
    const span = dot(cost, dear) - dot(cost, cheap);
    const price = (dot(score, dear) - dot(score, cheap)) / span;
    const net = priced(price);
    const next = bestWithin(box, net) as Mix;
    const gain = dot(net, next) - Math.max(dot(net, cheap), dot(net, dear));
    if (gain <= ROUNDING * Math.max(...net.map(Math.abs)))
      return between(cheap, dear, (budget - dot(cost, cheap)) / span);
    if (dot(cost, next) > budget) dear = next;
    else cheap = next;
  }
}
