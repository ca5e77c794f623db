import type { Curve } from "../../market/curve.ts";
import type { JarrowYildirimParameters } from "../../market/inflation/parameters.ts";
import { inflationCurves } from "../../market/inflation/real-curve.ts";
import type { InflationCurves } from "../../market/inflation/year-on-year.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import { dot } from "../../numerics/reflection.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { InflationModel, PathShocks, PathWriter } from "../factor-model.ts";
import type { GaussianFactor, GaussianNominal } from "../gaussian/factors.ts";
import { describeInflation, fillIndexDeviations } from "../inflation/common.ts";
import { Panel, type ScenarioTable } from "../table.ts";
import { bilinear, forwardIndexMove, indexRateCorrelation, type Triple, twist, yearCovariance } from "./pricer.ts";

/** A variance under this share of its scale is rounding. */
const NOTHING = 1e-12;

/** ε_n, ε_r and ζ as weights on the shocks of the rate, of the index, and of what they leave of the real rate. */
function yearLoadings([[nominal, mixed], [, real, both], [, , index]]: readonly Triple[], rho: number): number[][] {
  const [sn, si] = [Math.sqrt(nominal), index > NOTHING * nominal ? Math.sqrt(index) : 0];
  const [withRate, withIndex] = [sn > 0 ? mixed / sn : 0, si > 0 ? both / si : 0];
  const onIndex = 1 - rho * rho > NOTHING ? (withIndex - rho * withRate) / (1 - rho * rho) : 0;
  const onRate = withRate - rho * onIndex;
  const rest = real - onRate * withRate - onIndex * withIndex;
  const alone = si > 0 && rest > NOTHING * real ? Math.sqrt(rest) : 0;
  const taken = [sn, si, alone].map((size) => size > 0);
  return [
    [sn, 0, 0],
    [onRate, onIndex, alone],
    [0, si, 0],
  ].map((row) => row.filter((_, shock) => taken[shock]));
}

/** Each year, ln I gains B(a,1) times what a factor of two-factor rates stood at when the year began. */
function addNominalFactor({ meanReversion, loadings }: GaussianFactor, shocks: PathShocks, index: Panel): void {
  const { paths, startYear, years, series } = shocks;
  const [decay, weight, { step, paths: logs }] = [Math.exp(-meanReversion), decayIntegral(meanReversion, 1), index];
  for (let path = 0; path < paths; path++) {
    let at = index.pathStart(path) + (startYear + 1) * step;
    for (let i = path * years, x = 0, log = 0; i < (path + 1) * years; i++, at += step) {
      log += weight * x;
      x = x * decay + loadings[0] * series[0][i] + loadings[1] * series[1][i];
      logs[at] += log;
    }
  }
}

/** 0, then the running sums. */
function cumulate(values: readonly number[]): number[] {
  const sums = [0];
  for (const [i, value] of values.entries()) sums.push(sums[i] + value);
  return sums;
}

/**
 * Jarrow and Yildirim's model, stepped exactly from year to year under the rolled one-year deposit. With L(m) the
 * yearly move of a forward index, and W_n and W_r the running sums over m of the variances of B(a_n,m)·ε_n and of
 * ζ − B(a_r,m)·ε_r:
 *
 *     ln I(t)    = ln X(0,t) + ½[W_n(t) − W_r(t)] + Σ_{u≤t} L_u(t − u)
 *     P_r(t,t+k) = P_r(0,t+k)/P_r(0,t) · exp(½[W_r(k) − W_r(t+k) + W_r(t)] − B(a_r,k)·x_r(t))
 *     x_r(t)     = x_r(t−1)·e^(−a_r) + ε_r
 *
 * Both are the outer year's part times the inner path's, so inner paths are drawn once for all outer scenarios.
 */
export class JarrowYildirim implements InflationModel {
  readonly name = "inflation";
  readonly shocks: number;
  readonly followsRates = true;
  private readonly rates: GaussianNominal;
  private readonly curves: InflationCurves;
  private readonly drifts: Triple;
  private readonly loadings: readonly (readonly number[])[];
  /** e^(−a_n) and e^(−a_r) */
  private readonly decays: readonly number[];
  /** By whole years: L(m), W_n, W_r, and the variance of ln I. */
  private readonly moves: readonly Triple[];
  private readonly nominalVariance: readonly number[];
  private readonly realVariance: readonly number[];
  private readonly indexVariance: readonly number[];

  constructor(
    model: JarrowYildirimParameters,
    rates: GaussianNominal,
    curve: Curve,
    drift: { readonly rates: number; readonly inflation: number },
  ) {
    const covariance = yearCovariance(rates, model);
    this.rates = rates;
    this.curves = inflationCurves(curve, model.swaps);
    this.drifts = [drift.rates, 0, drift.inflation];
    this.loadings = yearLoadings(covariance, indexRateCorrelation(rates, model));
    this.shocks = this.loadings[0].length - Number(rates.volatility > 0);
    this.decays = [Math.exp(-rates.mean_reversion), Math.exp(-model.real_mean_reversion)];
    this.moves = Array.from(this.curves.discount, (_, yearsLeft) => forwardIndexMove(rates, model, yearsLeft));
    const variances = (part: (move: Triple) => Triple, twisted: boolean) =>
      cumulate(
        this.moves
          .map(part)
          .map(
            (weights, m) => Math.max(bilinear(covariance, weights, weights), 0) + (twisted ? twist(rates, m) ** 2 : 0),
          ),
      );
    this.nominalVariance = variances(([nominal]) => [nominal, 0, 0], true);
    this.realVariance = variances(([, real, index]) => [0, real, index], false);
    this.indexVariance = variances((move) => move, true);
  }

  realDiscount(term: number): number {
    return this.curves.discount[term] * this.curves.forwardIndex[term];
  }

  /** The same from any year. */
  indexDeviation(term: number): number {
    return Math.sqrt(this.indexVariance[term]);
  }

  /** ε_n, ε_r and ζ of a real-world year. Two-factor rates add their second shock, and the drift that ε_n holds. */
  private outerYear(outer: readonly number[]): number[] {
    const { twoFactors } = this.rates;
    const shocks = twoFactors ? outer.toSpliced(1, 1) : outer;
    const surprises = this.loadings.map((row, i) => this.drifts[i] + dot(row, shocks));
    return twoFactors ? [...surprises, outer[1], this.drifts[0]] : surprises;
  }

  /** ln I(t), if the first year has these surprises and no later one has any. */
  private logIndex(year: number, first: readonly number[]): number {
    const convexity = (this.nominalVariance[year] - this.realVariance[year]) / 2;
    const mean = Math.log(this.curves.forwardIndex[year]) + convexity;
    if (year === 0) return mean;
    const [move, [, , , second, drift]] = [this.moves[year - 1], first];
    if (second === undefined) return mean + dot(move, first);
    // The drift goes to the slowest factor alone, and not along the first shock as the rest of ε_n does.
    const drifted = drift * (decayIntegral(this.rates.mean_reversion, year - 1) - move[0]);
    return mean + dot(move, first) + second * twist(this.rates, year - 1) + drifted;
  }

  /** ln P_r(t,t+k) when x_r is 0. */
  private meanLogPrice(year: number, term: number): number {
    const variance = this.realVariance;
    const convexity = (variance[term] - variance[year + term] + variance[year]) / 2;
    return Math.log(this.realDiscount(year + term) / this.realDiscount(year)) + convexity;
  }

  describe(outer: readonly number[]): Record<string, number> {
    const first = this.outerYear(outer);
    const logPrice = (term: number) => this.meanLogPrice(1, term) + this.moves[term][1] * first[1];
    return describeInflation(Math.exp(this.logIndex(1, first)), this.moves.length - 2, logPrice);
  }

  /** What the inner shocks add to ln I and to x_r. */
  private drawNoise(shocks: PathShocks, index: Panel, realRate: Panel): void {
    const { paths, startYear, years } = shocks;
    const { twoFactors } = this.rates;
    const series = twoFactors ? shocks.series.toSpliced(1, 1) : shocks.series;
    const [[soleLoading = 0], real, surprise] = this.loadings;
    const onRate = twoFactors ? 0 : soleLoading;
    const [[nominalDecay, realDecay], [nominalWeight, realWeight]] = [this.decays, this.moves[1]];
    const [logs, states, { step }] = [index.paths, realRate.paths, index];
    for (let path = 0; path < paths; path++) {
      let at = index.pathStart(path);
      for (let year = 0; year <= startYear; year++, at += step) logs[at] = states[at] = 0;
      for (let i = path * years, xn = 0, xr = 0, log = 0; i < (path + 1) * years; i++, at += step) {
        log += nominalWeight * xn + realWeight * xr;
        xn = xn * nominalDecay + onRate * series[0][i];
        xr *= realDecay;
        for (let shock = 0; shock < series.length; shock++) {
          xr += real[shock] * series[shock][i];
          log += surprise[shock] * series[shock][i];
        }
        logs[at] = log;
        states[at] = xr;
      }
    }
    for (const factor of twoFactors ?? []) addNominalFactor(factor, shocks, index);
  }

  writerFor(table: ScenarioTable): PathWriter {
    const { workspace, inflation, realPrices } = table;
    const realRate = new Panel(workspace, table, () => 1);
    const levels = new Float64Array(realPrices.rowStart[table.horizon + 1]);
    const slopes = levels.slice();
    realPrices.eachCell((cell, year, column) => {
      levels[cell] = this.meanLogPrice(year, column + 1);
      slopes[cell] = this.moves[column + 1][1];
    });
    const sharedSlopes = SharedArray.of(workspace, slopes).handle;
    fillIndexDeviations(table, this);
    let held: readonly number[] = [];
    return {
      drawPaths: (shocks) => {
        if (shocks.series.length === 0) return;
        this.drawNoise(shocks, inflation, realRate);
        inflation.exponentiate(shocks.paths);
        const groups = realPrices.groups(shocks.paths);
        workspace.kernel.exponentiateSums(realPrices.handle, groups, sharedSlopes, realRate.handle);
      },
      startFrom: (outer) => {
        const first = outer ? this.outerYear(outer) : [0, 0, 0];
        if (first.length === held.length && first.every((surprise, i) => surprise === held[i])) return;
        held = first;
        const [index, { common, rowStart }] = [inflation.common, realPrices];
        for (let year = 0, cell = 0, state = 0; year < index.length; year++) {
          index[year] = Math.exp(this.logIndex(year, first));
          for (; cell < rowStart[year + 1]; cell++) common[cell] = Math.exp(levels[cell] + slopes[cell] * state);
          state = year === 0 ? first[1] : state * this.decays[1];
        }
      },
    };
  }
}
