import { decayIntegral } from "../../market/mean-reversion.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { PathWriter } from "../factor-model.ts";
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
  const { workspace } = table;
  const loadings = factors.map((factor) => SharedArray.of(workspace, factor.loadings));
  const shocks = new SharedArray(workspace, "reals", model.shocks * table.capacity * table.horizon);
  const panels = [
    new PowerPanel(model, table, table.prices, (column) => ({ term: column + 1, power: 1 })),
    new PowerPanel(model, table, table.yields, (column) => ({ term: terms[column], power: -1 / terms[column] })),
  ];
  return {
    drawPaths({ paths, startYear, years, series }) {
      if (model.shocks === 0) return;
      for (let s = 0; s < model.shocks; s++) shocks.values.set(series[s].subarray(0, paths * years), s * paths * years);
      for (let i = 0; i < factors.length; i++) {
        const decay = Math.exp(-factors[i].meanReversion);
        workspace.kernel.writeNoise(
          noise.pathsHandle,
          factors.length,
          i,
          decay,
          loadings[i].handle,
          model.shocks,
          shocks.handle,
          paths,
          startYear,
          years,
        );
      }
      for (const panel of panels) panel.drawPaths(noise, paths);
    },
    startFrom(outer) {
      const moves = outer ? model.outerMoves(outer) : factors.map(() => 0);
      for (const panel of panels) panel.startFrom(moves);
    },
  };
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
    const { panel, slopes, decays } = this;
    const { common } = panel;
    common.set(this.level);
    for (let i = 0; i < decays.length; i++)
      this.table.workspace.kernel.addDecayedMove(panel.handle, slopes.handle, i * common.length, moves[i], decays[i]);
    exponentiate(common);
  }
}

function exponentiate(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] = Math.exp(values[i]);
}
