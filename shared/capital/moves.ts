import { dot } from "../numerics/reflection.ts";
import type { EconomicModel, OuterScenario } from "../scenarios/economic-model.ts";

const STEP = 0.01;
/** A market figure is left out if those before it fix all but this share of its move. */
const NEW_SHARE = 0.1;

/** A return moves by a factor, of which the variable is the log. Anything else moves by a difference. */
export const isReturn = (name: string): boolean => name.endsWith("_return");

/**
 * The variables of a proxy: how far market figures, such as `rate_10y` and `equity_return`, lie from those of
 * the median scenario. Where the models have more dimensions than figures, standard normals `other_1`… complete them.
 * Each factor that only the real-world year has brings its own figure, so that own funds have no step in these variables.
 */
export class Moves {
  readonly names: readonly string[];
  /** Each one's figure in the median scenario. */
  readonly medians: readonly number[];
  private readonly model: EconomicModel;
  private readonly figures: string[] = [];
  private readonly others: number[][] = [];

  constructor(model: EconomicModel) {
    this.model = model;
    const origin = Array.from({ length: model.drivers }, () => 0);
    const median = model.describe(origin);
    const markets = [...origin.keys()].slice(0, model.marketDrivers);
    const nudged = markets.map((driver) => model.describe(origin.with(driver, STEP)));
    const risks = Object.keys(model.risks.describe(model.risksIn(origin)));
    const basis: number[][] = [];
    const adds = (direction: number[], share: number): boolean => {
      const rest = basis.reduce((left, unit) => left.map((x, i) => x - dot(left, unit) * unit[i]), direction);
      const length = Math.hypot(...rest);
      return length > share * Math.hypot(...direction) && basis.push(rest.map((x) => x / length)) > 0;
    };

    // The long rate is the one that users follow.
    const names = Object.keys(median)
      .filter((name) => !risks.includes(name))
      .sort((a, b) => Number(b === "rate_10y") - Number(a === "rate_10y"));
    for (const name of names) {
      if (
        adds(
          nudged.map((figures) => figures[name] - median[name]),
          NEW_SHARE,
        )
      )
        this.figures.push(name);
    }
    this.figures.push(...risks);
    for (const driver of markets)
      if (
        adds(
          markets.map((other) => Number(other === driver)),
          NEW_SHARE,
        )
      )
        this.others.push(basis[basis.length - 1]);
    this.names = [...this.figures, ...this.others.map((_, i) => `other_${i + 1}`)];
    this.medians = this.names.map((name) => median[name] ?? 0);
  }

  of(scenario: OuterScenario): number[] {
    const figures = this.model.describe(scenario);
    const moves = this.figures.map((name, k) =>
      isReturn(name) ? Math.log1p(figures[name]) - Math.log1p(this.medians[k]) : figures[name] - this.medians[k],
    );
    return [...moves, ...this.others.map((direction) => dot(direction, scenario))];
  }
}
