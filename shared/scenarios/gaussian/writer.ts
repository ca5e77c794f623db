import { decayIntegral } from "../../market/mean-reversion.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { PathShocks, PathWriter } from "../factor-model.ts";
import { Panel, type ScenarioTable } from "../table.ts";
import type { GaussianFactor } from "./factors.ts";

/** What the writer asks of `GaussianRates`. */
interface GaussianPrices {
  readonly shocks: number;
  readonly factors: readonly GaussianFactor[];
  meanLogPrice(year: number, term: number): number;
  outerMoves(outer: readonly number[]): number[];
}

export function gaussianWriter(model: GaussianPrices, table: ScenarioTable): PathWriter {
  const { factors } = model;
  const terms = table.referenceTerms;
  const noise = new Panel(table.workspace, table, () => factors.length);
  const panels = [
    new PowerPanel(model, table, table.prices, (column) => ({ term: column + 1, power: 1 })),
    new PowerPanel(model, table, table.yields, (column) => ({ term: terms[column], power: -1 / terms[column] })),
  ];
  return {
    drawPaths(shocks) {
      if (model.shocks === 0) return;
      for (const [i, factor] of factors.entries()) drawNoise(noise, i, factor, shocks);
      for (const panel of panels) panel.drawPaths(noise, shocks.paths);
    },
    startFrom(outer) {
      const moves = outer ? model.outerMoves(outer) : factors.map(() => 0);
      for (const panel of panels) panel.startFrom(moves);
    },
  };
}

/** What the inner shocks add to one factor, in its column of `noise`. */
function drawNoise(noise: Panel, column: number, factor: GaussianFactor, shocks: PathShocks): void {
  const { paths, startYear, years, series } = shocks;
  const { loadings } = factor;
  const values = noise.paths;
  const stride = noise.step * noise.rowStart[1];
  const decay = Math.exp(-factor.meanReversion);
  for (let path = 0; path < paths; path++) {
    let at = noise.pathStart(path) + column * noise.step;
    for (let year = 0; year <= startYear; year++, at += stride) values[at] = 0;
    for (let i = path * years, x = 0; i < (path + 1) * years; i++, at += stride) {
      let move = 0;
      for (let shock = 0; shock < loadings.length; shock++) move += loadings[shock] * series[shock][i];
      x = x * decay + move;
      values[at] = x;
    }
  }
}

/** A panel whose columns are powers of zero-coupon prices: the log of each cell is level + Σ_i slope_i·x_i. */
class PowerPanel {
  private readonly table: ScenarioTable;
  private readonly panel: Panel;
  private readonly level: Float64Array;
  /** By factor, then cell. */
  private readonly slopes: SharedArray;
  private readonly decays: readonly number[];
  /** The moves that the common factor now holds. */
  private moves: readonly number[] = [];

  constructor(
    model: GaussianPrices,
    table: ScenarioTable,
    panel: Panel,
    columnOf: (column: number) => { term: number; power: number },
  ) {
    const size = panel.common.length;
    this.table = table;
    this.panel = panel;
    this.level = new Float64Array(size);
    this.slopes = new SharedArray(table.workspace, "reals", size * model.factors.length);
    this.decays = model.factors.map(({ meanReversion }) => Math.exp(-meanReversion));
    panel.eachCell((cell, year, column) => {
      const { term, power } = columnOf(column);
      this.level[cell] = power * model.meanLogPrice(year, term);
      for (const [i, { meanReversion }] of model.factors.entries())
        this.slopes.values[i * size + cell] = -power * decayIntegral(meanReversion, term);
    });
  }

  drawPaths(noise: Panel, paths: number): void {
    const { panel, slopes } = this;
    this.table.workspace.kernel.exponentiateSums(panel.handle, panel.groups(paths), slopes.handle, noise.handle);
  }

  startFrom(moves: readonly number[]): void {
    if (moves.every((move, i) => move === this.moves[i])) return;
    this.moves = moves;
    const { rowStart, common } = this.panel;
    const slopes = this.slopes.values;
    common.set(this.level);
    for (const [i, decay] of this.decays.entries()) {
      const first = i * common.length;
      for (let year = 1, cell = rowStart[1], move = moves[i]; year + 1 < rowStart.length; year++, move *= decay) {
        for (const end = rowStart[year + 1]; cell < end; cell++) common[cell] += slopes[first + cell] * move;
      }
    }
    for (let cell = 0; cell < common.length; cell++) common[cell] = Math.exp(common[cell]);
  }
}
