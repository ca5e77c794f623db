import { type Loadings, loadingsOf, realWorldDependenceOf } from "../dependence.ts";
import type { FactorModel } from "../factor-model.ts";
import type { Economy } from "../parameters.ts";
import { isDiluted, shockCorrelations } from "../shock-correlations.ts";
import { outerMoves } from "../yearly-moves.ts";
import { type Copula, claytonCopula, gaussianCopula, reversing, studentCopula } from "./copulas.ts";
import { harmsWhenHigh } from "./risk-laws.ts";
import { ISSUERS } from "./risks.ts";

type OuterFactor = Pick<FactorModel, "name" | "shocks" | "outerShocks" | "outerState" | "followsRates">;

/** From an outer scenario's independent normals to each factor's shocks, and on to where its inner paths start. */
export class RealWorldYear {
  readonly drivers: number;
  readonly marketDrivers: number;
  readonly riskFactors: readonly string[];
  private readonly factors: readonly OuterFactor[];
  /** Each factor's first shock, then the number of shocks. */
  private readonly starts: readonly number[];
  /** Of the stated correlations. */
  private readonly loadings: Loadings;
  private readonly join: () => Copula;
  private joined?: Copula;

  /** The first factor is the rates. Each of `risks` follows the markets, with one shock. */
  constructor(markets: readonly FactorModel[], economy: Economy, risks: readonly string[] = []) {
    const factors: OuterFactor[] = [...markets, ...risks.map((name) => ({ name, shocks: 1 }))];
    const own = economy.real_world.dependence;
    const counts = factors.map(({ name, shocks, outerShocks = shocks }) => ({ name, shocks: outerShocks }));
    const starts = [0];
    for (const [i, { shocks }] of counts.entries()) starts.push(starts[i] + shocks);
    const stated = realWorldDependenceOf(economy);
    const loadings = loadingsOf(counts, stated);
    this.factors = factors;
    this.starts = starts;
    this.loadings = loadings;
    this.drivers = loadings.pivots.length;
    this.marketDrivers = loadings.pivots.filter((shock) => shock < starts[markets.length]).length;
    // Defaults are one risk, of which the issuers' own luck is the second shock.
    const random = counts.filter(({ shocks }) => shocks > 0).map(({ name }) => name);
    this.riskFactors = random.filter((name) => name !== ISSUERS || !risks.includes("default"));

    const firstShocks = (names: readonly string[]) =>
      counts.flatMap(({ name, shocks }, i) => (shocks > 0 && names.includes(name) ? [starts[i]] : []));
    this.join = () => {
      const moves = outerMoves(economy);
      const shocks = isDiluted(stated, moves)
        ? loadingsOf(counts, shockCorrelations(stated, moves, 1)[0], loadings.pivots)
        : loadings;
      if (own?.copula === "clayton") {
        const clayton = claytonCopula(shocks, firstShocks(own.factors), own.theta);
        return reversing(clayton, shocks, firstShocks(own.factors.filter(harmsWhenHigh)));
      }
      const joined = this.riskFactors.filter((name) => name !== ISSUERS);
      if (own?.copula === "student") return studentCopula(shocks, firstShocks(joined), own.degrees_of_freedom);
      return gaussianCopula(shocks);
    };
  }

  /** Built on first use, since today's balance sheet needs none. */
  private get copula(): Copula {
    this.joined ??= this.join();
    return this.joined;
  }

  /** By factor: what its `startFrom` and `describe` take. */
  statesOf(outer: readonly number[]): number[][] {
    const shocks = this.copula.shocksOf(outer);
    const states: number[][] = [];
    for (const [i, factor] of this.factors.entries()) {
      const own = shocks.slice(this.starts[i], this.starts[i + 1]);
      const state = factor.outerState?.(own) ?? own;
      states.push(factor.followsRates ? [...states[0], ...state] : state);
    }
    return states;
  }

  /** The scenario that has these shocks, of every factor in turn. Undefined if the copula gives none such. */
  scenarioWith(shocks: readonly number[]): number[] | undefined {
    const outer = this.copula.driversOf(shocks);
    return this.copula.shocksOf(outer).every((shock, i) => Math.abs(shock - shocks[i]) < 1e-4) ? outer : undefined;
  }

  alone(...factorNames: string[]): (outer: readonly number[]) => number[] {
    const moving = factorNames.flatMap((name) => this.shocksMovedBy(name));
    const still = [...this.loadings.rows.keys()].filter((i) => !moving.includes(i));
    return (outer) => {
      const shocks = this.copula.shocksOf(outer);
      for (const i of still) shocks[i] = 0;
      return this.copula.driversOf(shocks);
    };
  }

  private shocksMovedBy(factorName: string): number[] {
    const factor = this.factors.findIndex(({ name }) => name === factorName);
    if (factor < 0) throw new RangeError(`No risk factor is named ${factorName}.`);
    const { rows, pivots } = this.loadings;
    const [from, to] = [this.starts[factor], this.starts[factor + 1]];
    const moved: number[] = [];
    for (let shock = from; shock < to; shock++) moved.push(shock);
    // A shock that others determine, by a correlation of ±1, can only move with them.
    if (from < to && !pivots.includes(from)) moved.push(...pivots.filter((_, driver) => rows[from][driver] !== 0));
    if (factorName === "default" && this.factors.at(-1)?.name === ISSUERS) moved.push(rows.length - 1);
    return moved;
  }
}
