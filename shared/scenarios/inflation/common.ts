import type { InflationModel } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";

/** The real rate that describes an outer scenario. */
export const DESCRIBED_TERM = 10;

/** The year's inflation and, if the curve has `yearsLeft` enough, a real rate from ln P_r(1,1+k). */
export function describeInflation(index: number, yearsLeft: number, logRealPrice: (term: number) => number) {
  const described: Record<string, number> = { inflation: index - 1 };
  if (yearsLeft >= DESCRIBED_TERM)
    described[`real_rate_${DESCRIBED_TERM}y`] = Math.expm1(-logRealPrice(DESCRIBED_TERM) / DESCRIBED_TERM);
  return described;
}

export function fillIndexDeviations({ indexDeviations }: ScenarioTable, model: InflationModel): void {
  const { common } = indexDeviations;
  indexDeviations.eachCell((cell, year, column) => {
    common[cell] = model.indexDeviation(column + 1, year);
  });
}

/** For a model that makes real prices out of nominal ones. */
export function checkRealTerms({ horizon, longestTerm, longestRealTerm }: ScenarioTable): void {
  for (let year = 0; longestRealTerm && year <= horizon; year++) {
    if (longestRealTerm(year) > longestTerm(year)) throw new RangeError("The real curve outruns the nominal one.");
  }
}
