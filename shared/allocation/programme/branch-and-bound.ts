import { type Box, bestWithinBudget } from "./limits.ts";
import { BONDS, dot, type Mix } from "./programme.ts";
import type { Constraint, Ruin } from "./ruin.ts";

/** The tolerance on the mean return: a hundredth of a basis point. */
export const TOLERANCE = 1e-6;
/** The search stops with its best mix after this many boxes, or this many scenarios summed over boxes. */
const MOST = { boxes: 200_000, work: 6e7 };

export interface Bounded {
  /** The best mix. Absent if none was found under the limit on ruin. */
  readonly best?: Mix;
  /** No mix under the limit has a greater mean growth. −∞ proves that there is none. */
  readonly bound: number;
  readonly boxes: number;
}

interface Open {
  readonly box: Box;
  readonly constraint: Constraint;
  readonly bound: number;
}

/**
 * The global optimum, though a count of ruins is neither smooth nor convex. Within a box of mixes, a plane under the
 * constraint makes the problem a linear programme, whose value no mix of that box can beat. Boxes that could still
 * beat the best mix known are halved, the most promising first, until none is left.
 */
export function branchAndBound(limits: Box, ruin: Ruin, limit: number): Bounded {
  const { meanGrowth, distance } = ruin;
  let best: Mix | undefined;
  let [record, dropped, boxes, work] = [-Infinity, -Infinity, 0, 0];
  let open: Open[] = [];

  const explore = (box: Box, outer: Constraint, outerBound: number): void => {
    const { constraint, floor, work: spent } = outer.within(box);
    boxes++;
    work += spent;
    let mix = bestWithinBudget(box, meanGrowth, floor, 0);
    if (!mix) return;
    open.push({ box, constraint, bound: Math.min(outerBound, dot(meanGrowth, mix)) });
    // The plane is too lenient by about the excess of its own optimum, so step back by a little more than that.
    for (let tries = 0, margin = 0; tries < 3 && mix && dot(meanGrowth, mix) > record; tries++) {
      const excess = constraint.excess(mix);
      if (excess <= 0 && ruin.probability(mix) < limit) [best, record] = [mix, dot(meanGrowth, mix)];
      margin += 1.25 * Math.max(excess, 0);
      mix = bestWithinBudget(box, meanGrowth, floor, -margin);
    }
  };

  explore(limits, ruin.constraint(limit), Infinity);
  const exhausted = () => boxes >= MOST.boxes || work >= MOST.work;
  while (open.length > 0 && !exhausted()) {
    open.sort((a, b) => a.bound - b.bound);
    for (const { box, constraint, bound } of open.splice(Math.floor(0.75 * open.length)).reverse()) {
      if (bound <= record + TOLERANCE || exhausted()) dropped = Math.max(dropped, bound);
      else for (const half of halves(box, distance)) explore(half, constraint, bound);
    }
    for (const { bound } of open) if (bound <= record + TOLERANCE) dropped = Math.max(dropped, bound);
    open = open.filter(({ bound }) => bound > record + TOLERANCE);
  }
  return { best, bound: open.reduce((top, { bound }) => Math.max(top, bound), Math.max(record, dropped)), boxes };
}

/** Cuts across the class whose range moves the closing assets most. Bonds take the rest, and are never cut. */
function halves(box: Box, distance: readonly number[]): Box[] {
  const sway = distance.map((apart, k) => (k === BONDS ? -1 : apart * (box.greatest[k] - box.least[k])));
  const k = sway.indexOf(Math.max(...sway));
  const middle = (box.least[k] + box.greatest[k]) / 2;
  return [
    { ...box, greatest: box.greatest.with(k, middle) },
    { ...box, least: box.least.with(k, middle) },
  ];
}
