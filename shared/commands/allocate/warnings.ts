import type { ChosenMix, FundAllocation } from "../../allocation/fund/figures.ts";
import { MARGIN } from "../../allocation/fund/models.ts";
import { partOfRating } from "../../allocation/fund/problem.ts";
import type { Insurer } from "../../capital/standard-formula/assumptions.ts";
import { percent } from "../../report/format.ts";
import { flatteringPurchase } from "../../study/management/checks.ts";

const level = (ratio: number) => `${Number((100 * ratio).toPrecision(9))}%`;
const ratioOf = ({ solvency_ratio: ratio }: ChosenMix) =>
  ratio ? `${percent(ratio.value, 1)} ± ${percent(ratio.standard_error, 1)}` : "none";

/** A warning for each mix that the fresh scenarios put under its ratio. */
export function shortfalls({ best, frontier }: FundAllocation): string[] {
  const missed = (what: string, mix: ChosenMix | null) =>
    !mix || mix.meets_ratio
      ? []
      : `On fresh scenarios ${what} misses its ratio of ${level(mix.required_ratio)}: it has ${ratioOf(mix)}. ` +
        "Ask for a higher ratio, or for more precision.";
  return [
    missed("the best mix", best),
    ...frontier.map((point, i) => missed(`point ${i + 1} of the frontier`, point)),
  ].flat();
}

/** The warning that a study gets for buying junk, for each such rating that a mix which is shown would buy. */
export function flatteredJunk({ best, safest, frontier, limits }: FundAllocation, { models }: Insurer): string[] {
  return (limits.rated_bonds ?? []).flatMap(({ rating }) => {
    const buys = (one?: ChosenMix) => (one?.mix.bond_shares?.[partOfRating(rating)] ?? 0) > 0;
    const fault = models.credit && flatteringPurchase(models.credit, rating);
    if (!fault || ![best ?? safest, ...frontier].some(buys)) return [];
    const where = buys(best ?? safest) ? `The ${best ? "best" : "safest"} mix` : "A mix of the frontier";
    return `${where} buys ${rating} bonds. ${fault.message} ${fault.remedy}`;
  });
}

/** A margin over this share of the ratio costs enough to be worth a warning. */
const WIDE_MARGIN = 0.05;

/** A warning if the ratio is known so roughly that better mixes may have been passed over. */
export function imprecision({ best, safest }: FundAllocation): string[] {
  const ratio = (best ?? safest)?.solvency_ratio;
  const error = ratio?.value ? ratio.standard_error / Math.abs(ratio.value) : 0;
  if (MARGIN * error <= WIDE_MARGIN) return [];
  return [
    `The ratio's standard error is ${percent(error, 1)} of it, so the search kept a margin of about ${percent(MARGIN * error, 0)}. ` +
      "Better mixes, today's among them, may reach the ratio too. Ask for more paths or a smaller tolerance.",
  ];
}
