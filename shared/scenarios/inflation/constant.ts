import { type Curve, discountFactors } from "../../market/curve.ts";
import type { InflationModel } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";
import { checkRealTerms, fillIndexDeviations } from "./common.ts";

/** Gives the first paths' real prices the path factors of their nominal ones. */
function copyPathFactors({ horizon, prices, realPrices }: ScenarioTable, paths: number): void {
  const [nominal, real, { step, rowStart }] = [prices.paths, realPrices.paths, realPrices];
  for (let path = 0; path < paths; path += step) {
    for (let year = 0, at = realPrices.pathStart(path); year <= horizon; year++) {
      let from = prices.pathStart(path) + prices.rowStart[year] * step;
      for (const end = at + (rowStart[year + 1] - rowStart[year]) * step; at < end; ) real[at++] = nominal[from++];
    }
  }
}

/**
 * I(t) = (1 + rate)ᵗ on every path, and P_r(t,t+k) = P(t,t+k)·(1 + rate)ᵏ. `restepped` says that the rate model writes
 * its paths anew from each start.
 */
export function constantInflation(rate: number, curve: Curve, restepped: boolean): InflationModel {
  const discount = discountFactors(curve);
  const growth = Array.from(discount, (_, years) => (1 + rate) ** years);
  return {
    name: "inflation",
    shocks: 0,
    describe: () => ({}),
    realDiscount: (term) => discount[term] * growth[term],
    indexDeviation: () => 0,
    writerFor(table) {
      const { prices, inflation, realPrices } = table;
      inflation.common.set(inflation.common.map((_, year) => (1 + rate) ** year));
      if (!table.longestRealTerm) return { drawPaths() {}, startFrom() {} };
      checkRealTerms(table);
      fillIndexDeviations(table, this);
      let drawn = 0;
      return {
        drawPaths({ paths }) {
          drawn = paths;
          if (!restepped) copyPathFactors(table, drawn);
        },
        startFrom() {
          if (restepped) copyPathFactors(table, drawn);
          const [nominal, real] = [prices.common, realPrices.common];
          realPrices.eachCell((cell, year, column) => {
            real[cell] = nominal[prices.rowStart[year] + column] * growth[column + 1];
          });
        },
      };
    },
  };
}
