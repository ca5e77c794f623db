import { blackCall } from "../../market/black.ts";
import { type Curve, logDiscountFactors } from "../../market/curve.ts";
import { decayIntegral, integratedVariance } from "../../market/mean-reversion.ts";
import type { HullWhiteParameters } from "../../market/model-parameters.ts";
import type { PathShocks, RateModel, SheetWriter } from "../factor-model.ts";
import type { ScenarioTable, Sheet } from "../table.ts";

/**
 * Hull-White, stepped exactly from year to year under the rolled one-year deposit.
 *
 *     P(t,t+k) = P(0,t+k)/P(0,t) · exp(½[V(k) − V(t+k) + V(t)] − B(k)·x_t)
 *     x_t      = x_{t−1}·e^(−a) − ½σ²B(1)² + σ·√B(2a,1)·Z_t,        x_0 = 0
 *
 * x_t is its mean, plus the outer year's move decayed, plus the inner path's noise: so each price is a product.
 */
export class HullWhite implements RateModel {
  readonly name = "rates";
  readonly shocks: number;
  readonly meanReversion: number;
  /** The standard deviation of one year's move in x. */
  readonly yearlyDeviation: number;
  private readonly volatility: number;
  private readonly drift: number;
  private readonly logDiscount: Float64Array;
  /** V(h), by whole years. */
  private readonly variance: Float64Array;

  constructor({ mean_reversion, volatility }: HullWhiteParameters, curve: Curve, realWorldDrift: number) {
    this.shocks = volatility > 0 ? 1 : 0;
    this.meanReversion = mean_reversion;
    this.yearlyDeviation = volatility * Math.sqrt(decayIntegral(2 * mean_reversion, 1));
    this.volatility = volatility;
    this.drift = realWorldDrift;
    this.logDiscount = logDiscountFactors(curve);
    this.variance = this.logDiscount.map((_, years) => volatility ** 2 * integratedVariance(mean_reversion, years));
  }

  /** ln P(t,t+k) when x_t is at its risk-neutral mean. */
  meanLogPrice(year: number, term: number): number {
    const { meanReversion: a, logDiscount, variance } = this;
    // −½σ²B(1)²·Σ_{u<t} e^(−au), and that sum is B(t)/B(1).
    const meanState = -0.5 * this.volatility ** 2 * decayIntegral(a, 1) * decayIntegral(a, year);
    const convexity = 0.5 * (variance[term] - variance[year + term] + variance[year]);
    return logDiscount[year + term] - logDiscount[year] + convexity - decayIntegral(a, term) * meanState;
  }

  /** How far a real-world year takes x_1 from its risk-neutral mean. */
  outerMove(outer: readonly number[]): number {
    return this.drift + this.yearlyDeviation * (outer[0] ?? 0);
  }

  describe(outer: readonly number[]): Record<string, number> {
    const rate = (term: number): number =>
      Math.expm1((decayIntegral(this.meanReversion, term) * this.outerMove(outer) - this.meanLogPrice(1, term)) / term);
    return this.logDiscount.length > 11 ? { rate_1y: rate(1), rate_10y: rate(10) } : { rate_1y: rate(1) };
  }

  /** Under the t-forward measure P(t,t+k) is a lognormal martingale, so 1 + R = P^(−1/k) is lognormal too. */
  capletPrice(year: number, term: number, strike: number): number {
    const a = this.meanReversion;
    const deviation = this.volatility * decayIntegral(a, term) * Math.sqrt(decayIntegral(2 * a, year));
    const meanLogPrice = this.logDiscount[year + term] - this.logDiscount[year] - deviation ** 2 / 2;
    const forward = Math.exp(-meanLogPrice / term + (deviation / term) ** 2 / 2);
    return Math.exp(this.logDiscount[year]) * blackCall(forward, 1 + strike, deviation / term);
  }

  writerFor(table: ScenarioTable): SheetWriter {
    const terms = table.referenceTerms;
    const sheets = [
      new PowerSheet(this, table.prices, (column) => ({ term: column + 1, power: 1 })),
      new PowerSheet(this, table.yields, (column) => ({ term: terms[column], power: -1 / terms[column] })),
    ];
    return {
      drawPaths: (shocks) => {
        for (const sheet of sheets) sheet.drawPaths(shocks);
      },
      startFrom: (outer) => {
        for (const sheet of sheets) sheet.startFrom(outer ? this.outerMove(outer) : 0);
      },
    };
  }
}

/** A sheet whose columns are powers of zero-coupon prices: the log of each cell is level + slope·(x_t − its mean). */
class PowerSheet {
  private readonly model: HullWhite;
  private readonly sheet: Sheet;
  private readonly level: Float64Array;
  private readonly slope: Float64Array;
  private readonly decay: number;

  constructor(model: HullWhite, sheet: Sheet, columnOf: (column: number) => { term: number; power: number }) {
    this.model = model;
    this.sheet = sheet;
    this.level = new Float64Array(sheet.common.length);
    this.slope = new Float64Array(sheet.common.length);
    this.decay = Math.exp(-model.meanReversion);
    for (let year = 0; year + 1 < sheet.rowStart.length; year++) {
      for (let cell = sheet.rowStart[year]; cell < sheet.rowStart[year + 1]; cell++) {
        const { term, power } = columnOf(cell - sheet.rowStart[year]);
        this.level[cell] = power * model.meanLogPrice(year, term);
        this.slope[cell] = -power * decayIntegral(model.meanReversion, term);
      }
    }
  }

  drawPaths({ paths, startYear, years, series: [shocks] }: PathShocks): void {
    if (!shocks) return;
    const { sheet, slope, decay } = this;
    const { rowStart, step, paths: values } = sheet;
    const deviation = this.model.yearlyDeviation;
    for (let path = 0; path < paths; path++) {
      let at = sheet.pathStart(path);
      let noise = 0;
      for (let year = 0, cell = 0; year <= startYear + years; year++) {
        if (year > startYear) noise = noise * decay + deviation * shocks[path * years + year - startYear - 1];
        for (const end = rowStart[year + 1]; cell < end; cell++, at += step) values[at] = slope[cell] * noise;
      }
    }
    sheet.exponentiate(paths);
  }

  startFrom(outerMove: number): void {
    const { level, slope, decay } = this;
    const { rowStart, common } = this.sheet;
    for (let year = 0, cell = 0, move = 0; year + 1 < rowStart.length; year++) {
      move = year === 1 ? outerMove : move * decay;
      for (const end = rowStart[year + 1]; cell < end; cell++)
        common[cell] = Math.exp(level[cell] + slope[cell] * move);
    }
  }
}
