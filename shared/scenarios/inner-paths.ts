import type { Stream } from "../numerics/random.ts";
import { type SobolPaths, sobolPaths } from "../numerics/sobol.ts";
import type { EconomicModel, OuterScenario } from "./economic-model.ts";
import type { PathWriter } from "./factor-model.ts";
import type { ScenarioTable } from "./table.ts";

type Weight = number | Float64Array;

const isSteady = (weight: Weight) => typeof weight === "number";

/** Fills a scenario table with risk-neutral paths: `draw` them, then start them from any number of outer scenarios. */
export class InnerPaths {
  private readonly model: EconomicModel;
  private readonly horizon: number;
  private readonly writers: readonly PathWriter[];
  private readonly capacity: number;
  /** By the year in which paths start. */
  private readonly sobol: SobolPaths[] = [];
  /** By factor, shock and driver: its weight in every year, or in each from year 1. */
  private readonly weights: readonly (readonly (readonly Weight[])[])[];
  /** By factor and shock. Each runs over paths, then years. */
  private readonly shocks: readonly (readonly Float64Array[])[];

  constructor(model: EconomicModel, table: ScenarioTable) {
    this.model = model;
    this.horizon = table.horizon;
    this.capacity = table.capacity;
    this.writers = model.factors.map((factor) => factor.writerFor(table));
    const yearly = model.innerLoadings(this.horizon);
    this.weights = yearly[0].map((rows, factor) =>
      rows.map((row, shock) =>
        row.map((first, driver) => {
          const inYears = Float64Array.from(yearly, (loadings) => loadings[factor][shock][driver]);
          return inYears.every((weight) => weight === first) ? first : inYears;
        }),
      ),
    );
    this.shocks = this.weights.map((rows) => rows.map(() => new Float64Array(this.capacity * this.horizon)));
  }

  /** Puts paths `first` to `first + paths − 1` of a stream in the table. They start at the end of `startYear`. */
  draw(stream: Stream, first: number, paths: number, startYear: number): void {
    const years = this.horizon - startYear;
    this.sobol[startYear] ??= sobolPaths(this.model.innerDrivers, years, this.capacity);
    const sobol = this.sobol[startYear];
    const drivers = sobol.paths(stream, first, paths);
    let fine = this.model.correlatedDrivers;
    for (const [factor, writer] of this.writers.entries()) {
      const series = this.shocks[factor];
      for (let i = 0; i < series.length; i++) {
        const weights = this.weights[factor][i];
        if (weights.every(isSteady)) sobol.mix(weights, paths, series[i]);
        else correlate(drivers, weights, series[i], paths * years, startYear);
      }
      const { fineShocks = 0 } = this.model.factors[factor];
      const all = [...series, ...drivers.slice(fine, fine + fineShocks)];
      writer.drawPaths({ paths, startYear, years, series: all, stream, firstPath: first });
      fine += fineShocks;
    }
  }

  /** Starts the paths last drawn from today, or from an outer scenario. */
  startFrom(outer: OuterScenario | undefined): void {
    const shocks = outer && this.model.shocksOf(outer);
    for (const [factor, writer] of this.writers.entries()) writer.startFrom(shocks?.[factor]);
  }
}

/** For weights of which some change from year to year. */
function correlate(
  drivers: readonly Float64Array[],
  loadings: readonly Weight[],
  shocks: Float64Array,
  length: number,
  startYear: number,
): void {
  shocks.fill(0, 0, length);
  for (const [d, weight] of loadings.entries()) {
    const driver = drivers[d];
    if (typeof weight !== "number") {
      for (let i = 0; i < length; )
        for (let year = startYear; year < weight.length; year++, i++) shocks[i] += weight[year] * driver[i];
    } else if (weight !== 0) for (let i = 0; i < length; i++) shocks[i] += weight * driver[i];
  }
}
