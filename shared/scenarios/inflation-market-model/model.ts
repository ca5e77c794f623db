import type { Curve } from "../../market/curve.ts";
import type { InflationMarketParameters } from "../../market/inflation/parameters.ts";
import { inflationCurves } from "../../market/inflation/real-curve.ts";
import type { InflationCurves } from "../../market/inflation/year-on-year.ts";
import { pseudoNormals } from "../../numerics/pseudo-normals.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { InflationModel, PathShocks, PathWriter } from "../factor-model.ts";
import { checkRealTerms, DESCRIBED_TERM, describeInflation, fillIndexDeviations } from "../inflation/common.ts";
import type { MarketModel } from "../lmm/model.ts";
import { Panel, type ScenarioTable, scenarioTable } from "../table.ts";
import { newWorkspace } from "../workspace.ts";
import { IndexShocks } from "./index-shocks.ts";
import { indexVolatility } from "./pricer.ts";

/**
 * The inflation market model under the rolled one-year deposit. With ρ = `rho_nominal_index`:
 *
 *     ln X_i(t) = ln X_i(0) + s_i·Σ_{u≤t} (ρ·Z_i(u) + E_i(u)) − ½s_i²·t
 *
 * Z_i is the one-year rate's shock as the i-forward measure sees it. It carries the drift, which depends on the rates'
 * path, so the market model adds it up as it steps. E does not, so it is drawn once for all outer scenarios.
 */
export class InflationMarketModel implements InflationModel {
  readonly name = "inflation";
  readonly shocks: number;
  readonly followsRates = true;
  private readonly rateCorrelation: number;
  private readonly rates: MarketModel;
  private readonly curves: InflationCurves;
  private readonly drift: number;
  /** s_i, from i = 0. */
  private readonly volatilities: Float64Array;
  private readonly indexShocks: IndexShocks;
  /** A table of the outer year alone. */
  private outerYear?: { readonly table: ScenarioTable; readonly rates: PathWriter; readonly inflation: PathWriter };

  constructor(model: InflationMarketParameters, rates: MarketModel, curve: Curve, realWorldDrift: number) {
    this.rates = rates;
    this.curves = inflationCurves(curve, model.swaps);
    this.drift = realWorldDrift;
    this.volatilities = this.curves.discount.map((_, i) => (i > 0 ? indexVolatility(model, i) : 0));
    this.rateCorrelation = rates.shocks > 0 ? model.rho_nominal_index : 0;
    this.indexShocks = new IndexShocks({ ...model, rho_nominal_index: this.rateCorrelation }, curve.rates.length);
    this.shocks = this.volatilities.some((volatility) => volatility > 0) ? this.indexShocks.shocks : 0;
  }

  realDiscount(term: number): number {
    return this.curves.discount[term] * this.curves.forwardIndex[term];
  }

  indexDeviation(term: number, year = 0): number {
    return this.volatilities[year + term] * Math.sqrt(term);
  }

  describe(outer: readonly number[]): Record<string, number> {
    const terms = Math.min(DESCRIBED_TERM, this.volatilities.length - 2);
    if (!this.outerYear) {
      const shape = { horizon: 1, capacity: 1, longestTerm: () => terms, longestRealTerm: () => terms };
      const table = scenarioTable(newWorkspace(), { ...shape, referenceTerms: [] });
      this.outerYear = { table, rates: this.rates.writerFor(table), inflation: this.writerFor(table) };
    }
    const { table, rates, inflation } = this.outerYear;
    rates.startFrom(outer.slice(0, this.rates.shocks));
    inflation.startFrom(outer);
    const { paths, step } = table.realPrices;
    return describeInflation(table.inflation.paths[step], terms, (term) => Math.log(paths[(terms + term - 1) * step]));
  }

  /** s_i·ΣE_i of the inner years, for i = t + k in column k. `last` is the longest maturity of any row. */
  private drawNoise(
    { stream, firstPath, paths, startYear, years, series }: PathShocks,
    noise: Panel,
    last: number,
    free: ReturnType<typeof pseudoNormals>,
  ) {
    const { indexShocks, volatilities, rateCorrelation } = this;
    const [rate, [index, second = index]] = [series[0], series.slice(this.rates.shocks)];
    const { paths: values, rowStart, step } = noise;
    const purpose = `${stream.purpose} ${stream.index} forward indices`;
    const sums = new Float64Array(last + 1);
    for (let path = 0; path < paths; path++) {
      const normals = free({ seed: stream.seed, purpose, index: firstPath + path });
      sums.fill(0);
      for (let year = 0, at = noise.pathStart(path); year <= startYear + years; year++) {
        const i = path * years + year - startYear - 1;
        if (year > startYear)
          indexShocks.addInner(year, index[i] - rateCorrelation * rate[i], second[i], normals, sums);
        const end = year + rowStart[year + 1] - rowStart[year];
        for (let maturity = year; maturity < end; maturity++, at += step)
          values[at] = volatilities[maturity] * sums[maturity];
      }
    }
  }

  /** By maturity: what a real-world year adds to ln X_i, besides the rate's part. */
  private outerMoves(outer: readonly number[]): Float64Array {
    const [index = 0, second = 0] = outer.slice(this.rates.shocks);
    const first = index - this.rateCorrelation * (outer[0] ?? 0);
    return this.volatilities.map((s, i) => (i > 0 ? this.drift + s * this.indexShocks.outer(i - 1, first, second) : 0));
  }

  writerFor(table: ScenarioTable): PathWriter {
    const { workspace, prices, inflation, realPrices, longestRealTerm = () => 0 } = table;
    const { volatilities, rateCorrelation } = this;
    checkRealTerms(table);
    const [travel, noise] = [0, 1].map(() => new Panel(workspace, table, (year) => 1 + longestRealTerm(year)));
    const [maturities, means]: number[][] = [[], []];
    noise.eachCell((cell, year, term) => {
      maturities[cell] = year + term;
      means[cell] = Math.log(this.curves.forwardIndex[year + term]) - (volatilities[year + term] ** 2 * year) / 2;
    });
    const last = maturities.reduce((a, b) => Math.max(a, b));
    const free = pseudoNormals(this.indexShocks.freeNormals(table.horizon, last));
    const levels = SharedArray.of(workspace, means);
    const weights = SharedArray.of(
      workspace,
      maturities.map((i) => rateCorrelation * volatilities[i]),
    );
    if (rateCorrelation !== 0) this.rates.trackFirstShock(table, travel);
    noise.paths.fill(0);
    realPrices.common.set(Array.from({ length: longestRealTerm(0) }, (_, i) => this.realDiscount(i + 1)));
    fillIndexDeviations(table, this);

    let groups = 1;
    return {
      drawPaths: (shocks) => {
        groups = noise.groups(shocks.paths);
        if (this.shocks > 0) this.drawNoise(shocks, noise, last, free);
      },
      startFrom: (outer) => {
        const [moves, { values }] = [outer && this.outerMoves(outer), levels];
        for (let cell = 0; cell < values.length; cell++) values[cell] = means[cell] + (moves?.[maturities[cell]] ?? 0);
        workspace.kernel.writeForwardIndices(
          levels.handle,
          weights.handle,
          travel.handle,
          noise.handle,
          prices.handle,
          inflation.handle,
          realPrices.handle,
          groups,
        );
      },
    };
  }
}
