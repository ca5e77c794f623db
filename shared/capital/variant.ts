import type { Holding } from "../fund/fund.ts";
import type { Subject } from "./method.ts";

/** An instantaneous change to what is valued. Plain JSON, so that it travels with a batch. Its parts combine. */
export interface Variant {
  /** Zero rates in place of the curve's. */
  readonly rates?: readonly number[];
  /** Factors on market values. Book values stay. */
  readonly equity?: number;
  readonly property?: number;
}

export function applyVariant(subject: Subject, { rates, equity, property }: Variant): Subject {
  const { assets, curve } = subject;
  return {
    ...subject,
    curve: rates ? { rates } : curve,
    assets: { ...assets, equity: repriced(assets.equity, equity), property: repriced(assets.property, property) },
  };
}

function repriced(holding: Holding | undefined, factor = 1): Holding | undefined {
  return holding && { ...holding, market_value: holding.market_value * factor };
}
