import { MARKETS, type Market, type MarketMove, type RatioProxy } from "../../shared/capital/what-if/proxy.ts";
import type { Run } from "../api/resources.ts";
import { signed } from "../wording/amounts.ts";
import type { Words } from "../wording/index.ts";

export const NO_MOVE: MarketMove = { rates: 0, equity: 0, spreads: 0 };

/** A slider's notches in one unit: 5 basis points each for rates and spreads, and 1% for equity. */
const NOTCHES: MarketMove = { rates: 2000, equity: 100, spreads: 2000 };

/** Every move that a slider can make, rising. A market that the study does not hold has only zero. */
export function positionsOf({ ranges }: RatioProxy, market: Market): number[] {
  const [low, high] = ranges[market] ?? [0, 0];
  const first = Math.floor(low * NOTCHES[market]);
  const count = Math.ceil(high * NOTCHES[market]) - first + 1;
  return Array.from({ length: count }, (_, i) => (first + i) / NOTCHES[market]).filter((at) => at >= low && at <= high);
}

export function sizeOf({ numbers, whatIf }: Words, market: Market, size: number): string {
  return market === "equity"
    ? signed(numbers.percent(size, Number.isInteger(Number((100 * size).toFixed(6))) ? 0 : 2))
    : whatIf.basisPoints(signed(numbers.parameter(1e4 * size)));
}

/** The move that a run valued exactly. A run that fitted a proxy has none. */
export function moveOf({ command, settings }: Run): MarketMove | undefined {
  if (command !== "what-if" || MARKETS.every((market) => settings[market] === undefined)) return undefined;
  const { rates = 0, equity = 0, spreads = 0 } = settings;
  return { rates: Number(rates), equity: Number(equity), spreads: Number(spreads) };
}

export const isSame = (a: MarketMove, b: MarketMove): boolean => MARKETS.every((market) => a[market] === b[market]);

/** Whether the sliders can be set to this move, and so whether the proxy can estimate it. */
export const isReachable = (proxy: RatioProxy, move: MarketMove): boolean =>
  MARKETS.every((market) => positionsOf(proxy, market).includes(move[market]));
