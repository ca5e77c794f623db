import type { FactorModel } from "../factor-model.ts";

/** I(t) = (1 + rate)ᵗ, on every path. */
export function constantInflation(rate: number): FactorModel {
  return {
    name: "inflation",
    shocks: 0,
    describe: () => ({}),
    writerFor({ inflation }) {
      inflation.common.set(inflation.common.map((_, year) => (1 + rate) ** year));
      return { drawPaths() {}, startFrom() {} };
    },
  };
}
