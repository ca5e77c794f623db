import type { ChosenMix, FundAllocation } from "../../allocation/fund/figures.ts";
import { MARGIN } from "../../allocation/fund/models.ts";
import { percent } from "../../report/format.ts";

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
