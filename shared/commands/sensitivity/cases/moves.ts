// From the moves that a user asks for to single steps of single inputs.

import { valueAt } from "../../../capital/edits.ts";
import type { Moved } from "../../../capital/sensitivity/figures.ts";
import { fundsOf } from "../../../fund/company.ts";
import { namedValue } from "../../../fund/other-assets.ts";
import { unitLinkedReserves } from "../../../fund/portfolio.ts";
import { equityDescriptor, rateDescriptor } from "../../../scenarios/models.ts";
import type { Move } from "../../../study/common/sensitivity-keys.ts";
import type { FundSnapshot, Snapshot } from "../../../study/common/snapshot.ts";

export type Step = Pick<Moved, "input" | "kind" | "size" | "label">;

/** What backs unit-linked reserves today. */
export function unitLinkedAssets(study: FundSnapshot): { equity: number; bonds: number } {
  const [reserves, share] = [unitLinkedReserves(study), study.liabilities.unit_linked?.equity_share ?? 0];
  return { equity: share * reserves, bonds: (1 - share) * reserves };
}

/** Without the last bits' noise, 0.18 + 0.02 is the 0.2 that a user would type. */
export const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;

/** A step as x ← times·x + plus. */
export function linear({ kind, size }: Step): { times: number; plus: number } {
  return kind === "share" ? { times: 1 + size, plus: 0 } : { times: Number(kind === "by"), plus: size };
}

export function moved(value: number, step: Step): number {
  const { times, plus } = linear(step);
  return tidy(times * value + plus);
}

function labelOf(kind: Step["kind"], size: number): string {
  const short = (value: number) => Number(value.toPrecision(kind === "share" ? 6 : 10));
  if (kind === "to") return `= ${short(size)}`;
  return `${size < 0 ? "" : "+"}${kind === "share" ? `${short(100 * size)}%` : short(size)}`;
}

export function stepsOf({ input, by, share, from, to, steps }: Move): Step[] {
  const kind = by !== undefined ? "by" : share !== undefined ? "share" : "to";
  const given = by ?? share ?? to ?? [];
  const spaced = (first: number, last: number, count: number) =>
    Array.from({ length: count }, (_, i) => tidy((first * (count - 1 - i) + last * i) / (count - 1)));
  let sizes = [given].flat();
  // A share with a minus sign is that fall alone.
  const bothWays = kind === "by" || (kind === "share" && Number(given) > 0);
  if (typeof given === "number" && bothWays) sizes = spaced(-Math.abs(given), Math.abs(given), steps ?? 2);
  else if (typeof given === "number" && from !== undefined) sizes = spaced(from, given, steps ?? 5);
  return sizes
    .filter((size) => kind === "to" || size !== 0)
    .map((size) => ({ input, kind, size, label: labelOf(kind, size) }));
}

/** The share by which each model's volatility moves. */
const VOLATILITY_MOVE = 0.25;

/** Each other input, and the share by which it moves. */
const USUAL = {
  "liabilities.structural_lapse": 0.1,
  "liabilities.expenses.of_reserve": 0.1,
  "liabilities.expenses.per_policy": 0.1,
  "models.credit.alpha": 0.1,
  "models.credit.mu": 0.1,
  "models.credit.sigma": 0.1,
  "models.credit.pi0": 0.1,
  "models.credit.recovery": 0.1,
};

/** For a study that asks for none: the markets that it is exposed to, and those of the usual inputs that it has. */
export function usualMoves(snapshot: Snapshot): Move[] {
  const { rates, equity: index } = snapshot.models;
  const usual = {
    [`models.rates.${rateDescriptor(rates).volatilityKey}`]: VOLATILITY_MOVE,
    ...(index && { [`models.equity.${equityDescriptor(index).volatilityKey}`]: VOLATILITY_MOVE }),
    ...USUAL,
  };
  const funds = fundsOf(snapshot);
  const held = Object.entries(usual).filter(([input]) =>
    funds.some((fund) => [valueAt(fund, input.split("."))].flat().some(Boolean)),
  );
  const holds = (test: (assets: FundSnapshot["assets"], units: ReturnType<typeof unitLinkedAssets>) => unknown) =>
    funds.some((fund) => test(fund.assets, unitLinkedAssets(fund)));
  const markets: Move[] = [{ input: "market.rates", by: 0.005 }];
  if (holds((all, units) => all.equity?.market_value || units.equity || namedValue(all, "equity") || all.puts?.length))
    markets.push({ input: "market.equity", share: 0.25 });
  if (holds((all) => all.property?.market_value || namedValue(all, "property")))
    markets.push({ input: "market.property", share: 0.1 });
  if (holds(({ bonds, linkers }, units) => bonds.length || linkers?.length || units.bonds))
    markets.push({ input: "market.spreads", by: 0.005 });
  return [...markets, ...held.map(([input, share]) => ({ input, share }))];
}
