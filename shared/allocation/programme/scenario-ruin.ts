import type { Shortfall } from "./liabilities.ts";
import { BONDS, CLASSES, type Mix } from "./programme.ts";
import { type Constraint, centreOf, type Ruin } from "./ruin.ts";

const WIDTH = CLASSES.length;

/** Ruin over every pair of a scenario and an outcome of the liabilities. `growth` has five factors for each scenario. */
export class ScenarioRuin implements Ruin {
  readonly meanGrowth: readonly number[];
  readonly distance: readonly number[];
  readonly scenarios: number;
  private readonly opening: number;
  private readonly growth: Float64Array;
  private readonly shortfall: Shortfall;

  constructor(opening: number, growth: Float64Array, shortfall: Shortfall) {
    this.opening = opening;
    this.growth = growth;
    this.shortfall = shortfall;
    this.scenarios = growth.length / WIDTH;
    this.meanGrowth = CLASSES.map((_, k) => this.mean((at) => growth[at + k]));
    this.distance = CLASSES.map((_, k) => Math.sqrt(this.mean((at) => (growth[at + k] - growth[at + BONDS]) ** 2)));
  }

  probability(mix: Mix, assets = this.opening): number {
    const { growth, shortfall } = this;
    let ruins = 0;
    for (let at = 0; at < growth.length; at += WIDTH) ruins += shortfall.at(assets * grown(growth, at, mix));
    return ruins / (this.scenarios * shortfall.outcomes);
  }

  /** The standard error of `probability`, from the scenarios. The liabilities' law is taken as exact. */
  standardError(mix: Mix): number {
    const { opening, growth, shortfall } = this;
    const chance = (at: number) => shortfall.at(opening * grown(growth, at, mix)) / shortfall.outcomes;
    return this.deviation(chance) / Math.sqrt(this.scenarios);
  }

  volatility(mix: Mix): number {
    return this.deviation((at) => grown(this.growth, at, mix));
  }

  constraint(limit: number): Constraint {
    const pairs = limit * this.scenarios * this.shortfall.outcomes * (1 - 1e-12);
    // A count is whole, so the floors may aim at the greatest one under the limit.
    const allowed = this.shortfall.discrete ? Math.floor(pairs) + 1e-3 : pairs;
    const all = Int32Array.from({ length: this.scenarios }, (_, s) => s * WIDTH);
    return this.constraintOn(all, -allowed, new Int32Array(all.length));
  }

  /** Within a box, only the `open` scenarios' ruins depend on the mix. `settled` is the others' less those allowed. */
  private constraintOn(open: Int32Array, settled: number, scratch: Int32Array): Constraint {
    const { opening, growth, shortfall } = this;
    return {
      excess(mix) {
        let ruins = settled;
        for (let i = 0; i < open.length; i++) ruins += shortfall.at(opening * grown(growth, open[i], mix));
        return ruins;
      },
      within: (box) => {
        const centre = centreOf(box);
        const half = box.least.map((least, k) => (box.greatest[k] - least) / 2);
        const line = { level: 0, slope: 0 };
        const slope = [0, 0, 0, 0, 0];
        let [kept, fixed, level] = [0, settled, 0];
        for (let i = 0; i < open.length; i++) {
          const at = open[i];
          const middle = grown(growth, at, centre);
          let reach = 1e-14;
          for (let k = 1; k < WIDTH; k++) reach += half[k] * Math.abs(growth[at + k] - growth[at + BONDS]);
          if (shortfall.floor(opening * (middle - reach), opening * (middle + reach), line)) fixed += line.level;
          else {
            scratch[kept++] = at;
            level += line.level;
            for (let k = 0; k < WIDTH; k++) slope[k] += line.slope * growth[at + k];
          }
        }
        return {
          constraint: this.constraintOn(kept < open.length ? scratch.slice(0, kept) : open, fixed, scratch),
          // Shares sum to 1, so a constant may be added to each of their coefficients.
          floor: slope.map((value) => opening * value + level + fixed),
          work: open.length,
        };
      },
    };
  }

  private mean(of: (at: number) => number): number {
    let total = 0;
    for (let at = 0; at < this.growth.length; at += WIDTH) total += of(at);
    return total / this.scenarios;
  }

  private deviation(of: (at: number) => number): number {
    const centre = this.mean(of);
    return Math.sqrt((this.mean((at) => (of(at) - centre) ** 2) * this.scenarios) / (this.scenarios - 1));
  }
}

/** V = Σ w·G */
function grown(growth: Float64Array, at: number, w: Mix): number {
  return (
    w[0] * growth[at] + w[1] * growth[at + 1] + w[2] * growth[at + 2] + w[3] * growth[at + 3] + w[4] * growth[at + 4]
  );
}
