import { InputError } from "../../errors.ts";
import { type Curve, discountFactors } from "../../market/curve.ts";
import { withFirstAxis } from "../../numerics/reflection.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import { describeRates, type PathWriter, type RateModel } from "../factor-model.ts";
import { Panel, type ScenarioTable, scenarioTable } from "../table.ts";
import { newWorkspace } from "../workspace.ts";
import type { Forwards } from "./loop.ts";
import { forwardLoadings, forwardShift, forwardVolatility, type LmmParameters } from "./parameters.ts";

/** A real-world model may take the one-year rate down until this share is left of its distance from the floor. */
const LAST_SHARE = 0.01;

/**
 * The shifted market model under the rolled one-year deposit. F_k covers [k, k + 1]; y_k = F_k + δ_k is lognormal:
 *
 *     dy_k/y_k = s_k·(dW + Σ_{t≤j≤k} g_j·s_j dt) in year t,      s_k = σ_k(t)·b_k,      g_j = y_j/(1 + F_j)
 *
 * `loop.ts` steps it by a predictor-corrector. The drift depends on the state, so inner paths
 * share their shocks between outer scenarios, but are stepped again from each.
 */
export class MarketModel implements RateModel {
  readonly name = "rates";
  readonly shocks: number;
  readonly restepped = true;
  readonly lowestOneYearRate?: number;
  private readonly parameters: LmmParameters;
  private readonly curve: Curve;
  private readonly discount: Float64Array;
  private readonly shifts: Float64Array;
  /** y_k today, and as a real-world year takes it: raised by the drift. */
  private readonly today: Float64Array;
  private readonly drifted: Float64Array;
  /** By longest term: steps the outer year alone, and returns ln P(1,1+k) by k. */
  private readonly outerYears: ((outer: readonly number[]) => (term: number) => number)[] = [];
  private readonly forwardsOf = new WeakMap<ScenarioTable, Forwards>();

  constructor(parameters: LmmParameters, curve: Curve, realWorldDrift: number) {
    const discount = discountFactors(curve);
    this.shocks = parameters.a || parameters.b || parameters.d ? parameters.factors : 0;
    this.parameters = parameters;
    this.curve = curve;
    this.discount = discount;
    this.shifts = discount.subarray(1).map((_, k) => forwardShift(parameters, k));
    this.today = this.shifts.map((shift, k) => discount[k] / discount[k + 1] - 1 + shift);
    this.drifted = this.today.map((shifted) => shifted + realWorldDrift);
    if (this.shocks > 0 && this.today[1] > 0 && forwardVolatility(parameters, 1, 1) > 0)
      this.lowestOneYearRate = Math.log1p(LAST_SHARE * this.today[1] - this.shifts[1]);

    const sunk = this.drifted.findIndex((shifted, k) => k > 0 && shifted <= 0 && this.today[k] > 0);
    if (sunk > 0) {
      const message = `The drift takes the forward rate that fixes in year ${sunk} below the market model's floor.`;
      throw new InputError([{ key: "real_world.rates.drift", message, remedy: "Raise the drift, or the shift." }]);
    }
  }

  /** s_k by year, forward and shock, on axes turned each year so that the first shock alone moves the rate that fixes. */
  private volatilities(horizon: number, count: number): Float64Array {
    const { parameters, shocks } = this;
    const volatilities = new Float64Array((horizon + 1) * count * shocks);
    const loadings = shocks > 0 ? forwardLoadings(parameters, count) : [];
    for (let year = 1; shocks > 0 && year <= Math.min(horizon, count - 1); year++) {
      const turn = withFirstAxis(loadings[year]);
      for (let k = year; k < count; k++) {
        const sigma = forwardVolatility(parameters, k, year);
        volatilities.set(
          turn(loadings[k]).map((loading) => sigma * loading),
          (year * count + k) * shocks,
        );
      }
    }
    return volatilities;
  }

  private outerYear(longest: number) {
    if (!this.outerYears[longest]) {
      const shape = { horizon: 1, capacity: 1, longestTerm: () => longest, referenceTerms: [] };
      const table = scenarioTable(newWorkspace(), shape);
      const [{ prices }, writer] = [table, this.writerFor(table)];
      const logPrice = (term: number) => Math.log(prices.paths[(prices.rowStart[1] + term - 1) * prices.step]);
      this.outerYears[longest] = (outer) => {
        writer.startFrom(outer);
        return logPrice;
      };
    }
    return this.outerYears[longest];
  }

  describe(outer: readonly number[]): Record<string, number> {
    return describeRates(this.curve, this.outerYear(Math.min(10, this.curve.rates.length - 1))(outer));
  }

  /** ln y_1 is all but a straight line in the first shock, of slope σ_1(1), so each correction gains several digits. */
  reaching(oneYearRate: number): number {
    const shifted = (rate: number) => Math.expm1(rate) + this.shifts[1];
    const target = shifted(Math.max(oneYearRate, this.lowestOneYearRate ?? oneYearRate));
    const [volatility, year] = [forwardVolatility(this.parameters, 1, 1), this.outerYear(1)];
    const outer = Array<number>(this.shocks).fill(0);
    outer[0] = Math.log(target / this.drifted[1]) / volatility + volatility / 2;
    for (let round = 0, miss = 1; round < 50 && Math.abs(miss) > 1e-6; round++) {
      miss = Math.log(target / shifted(-year(outer)(1)));
      outer[0] += miss / volatility;
    }
    return outer[0];
  }

  /** Has the table's writer fill `travel` too: in column k, the sum of its first shocks as the (t+k)-forward measure sees them. */
  trackFirstShock(table: ScenarioTable, travel: Panel): void {
    const forwards = this.forwardsOf.get(table);
    if (!forwards) throw new RangeError("The table has no writer of rates.");
    table.workspace.kernel.trackFirstShock(forwards, travel.handle);
  }

  writerFor(table: ScenarioTable): PathWriter {
    const { workspace, horizon, prices, yields, referenceTerms } = table;
    // No forward's drift depends on a later one, so those that the table never reads can be left out.
    const reach = (year: number) => year + Math.max(table.longestTerm(year), ...referenceTerms);
    const count = Math.max(...Array.from({ length: horizon + 1 }, (_, year) => reach(year)));
    const share = (values: ArrayLike<number>) => SharedArray.of(workspace, values).handle;
    const shocks = new Panel(workspace, table, () => this.shocks);
    const [today, drifted] = [share(this.today), share(this.drifted)];
    const forwards = workspace.kernel.createForwards(
      count,
      share(this.shifts),
      share(this.volatilities(horizon, count)),
      shocks.handle,
      share(referenceTerms),
    );
    this.forwardsOf.set(table, forwards);
    prices.common.set(this.discount.subarray(1, 1 + table.longestTerm(0)));
    yields.common.set(referenceTerms.map((term) => 1 + this.curve.rates[term - 1]));

    const { step } = shocks;
    let drawn = 1;
    return {
      drawPaths: ({ paths, startYear, years, series }) => {
        const values = shocks.paths;
        drawn = paths;
        for (const [shock, normals] of series.entries()) {
          for (let path = 0; path < paths; path++) {
            let at = shocks.pathStart(path) + (shocks.rowStart[startYear + 1] + shock) * step;
            for (let i = path * years; i < (path + 1) * years; i++, at += this.shocks * step) values[at] = normals[i];
          }
        }
      },
      startFrom: (outer) => {
        const values = shocks.paths;
        for (const [shock, normal] of outer?.entries() ?? []) {
          for (let path = 0; path < drawn; path++)
            values[shocks.pathStart(path) + (this.shocks + shock) * step] = normal;
        }
        const start = outer ? drifted : today;
        workspace.kernel.evolveForwards(forwards, start, prices.handle, yields.handle, prices.groups(drawn));
      },
    };
  }
}
