import { solveLinear } from "../../numerics/linear-system.ts";
import { mean, sum } from "../../numerics/statistics.ts";
import { polynomialAt, stepwisePolynomial, type Term } from "../../numerics/stepwise-polynomial.ts";
import type { OuterScenario } from "../../scenarios/economic-model.ts";
import type { Moves } from "../moves.ts";
import { spreadRadius } from "../outer-sample.ts";
import { type PublishedProxy, remoteness } from "../published-proxy.ts";
import type { Surface } from "../scr.ts";

const ERROR_TERMS = 64;

/** Own funds as a polynomial in market moves, fitted to rough valuations of `spreadScenarios`. */
export class PolynomialProxy implements Surface {
  readonly moves: Moves;
  /** Each variable is divided by its scale, which is its largest size among the fitting scenarios. */
  readonly scales: readonly number[];
  /** By variable: its value in each fitting scenario, divided by its scale. */
  readonly columns: readonly Float64Array[];
  readonly terms: readonly Term[];

  constructor(moves: Moves, scenarios: readonly OuterScenario[], ownFunds: readonly number[]) {
    const rows = scenarios.map((scenario) => moves.of(scenario));
    this.moves = moves;
    this.scales = moves.names.map((_, k) => rows.reduce((most, row) => Math.max(most, Math.abs(row[k])), 0));
    this.columns = this.scales.map((scale, k) => Float64Array.from(rows, (row) => row[k] / scale));
    this.terms = stepwisePolynomial(this.columns, Float64Array.from(ownFunds));
  }

  /** A polynomial runs wild beyond its data, so the few scenarios out there follow a straight line from the edge. */
  at(scenario: OuterScenario): number {
    const reach = Math.hypot(...scenario) / spreadRadius(scenario.length);
    if (reach <= 1) return this.inside(scenario);
    const [edge, within] = [1, 0.75].map((share) => this.inside(scenario.map((z) => (z * share) / reach)));
    return edge + 4 * (edge - within) * (reach - 1);
  }

  atEach(scenarios: Float64Array, values: Float64Array): void {
    const drivers = scenarios.length / values.length;
    for (let i = 0; i < values.length; i++)
      values[i] = this.at([...scenarios.subarray(i * drivers, (i + 1) * drivers)]);
  }

  /**
   * The error that the noise in the fitted `ownFunds` gives to the proxy's mean over some scenarios. A fitting scenario
   * moves that mean by its residual times xᵀ(XᵀX)⁻¹x̄, and each term of the error sums a run of them.
   */
  fitErrors(scenarios: readonly OuterScenario[], ownFunds: readonly number[]): number[] {
    const { terms, columns, moves, scales } = this;
    const monomials = (x: readonly number[]) =>
      terms.map(({ powers }) => polynomialAt([{ coefficient: 1, powers }], x));
    const rows = ownFunds.map((_, i) => monomials(columns.map((column) => column[i])));
    const near = scenarios.map((scenario) => monomials(moves.of(scenario).map((move, k) => move / scales[k])));
    const moments = terms.map(() => new Float64Array(terms.length));
    for (const row of rows)
      for (let a = 0; a < row.length; a++) for (let b = 0; b < row.length; b++) moments[a][b] += row[a] * row[b];
    const centre = Float64Array.from(terms, (_, a) => mean(near.map((row) => row[a])));
    const leverage = solveLinear(moments, centre);
    const errors: number[] = Array(Math.min(ERROR_TERMS, rows.length)).fill(0);
    for (const [i, row] of rows.entries()) {
      const residual = ownFunds[i] - sum(row.map((x, a) => x * terms[a].coefficient));
      errors[Math.floor((i * errors.length) / rows.length)] += residual * sum(row.map((x, a) => x * leverage[a]));
    }
    return errors;
  }

  private inside(scenario: OuterScenario): number {
    return polynomialAt(
      this.terms,
      this.moves.of(scenario).map((move, k) => move / this.scales[k]),
    );
  }
}

/** The share of the fitting scenarios that the domain holds: the fit is at its worst among the rest. */
const DOMAIN_SHARE = 0.9;

export function published({ moves, scales, columns, terms }: PolynomialProxy): Omit<PublishedProxy, "validation"> {
  const count = columns[0]?.length ?? 1;
  const moments = columns.map((a) => columns.map((b) => mean(Array.from(a, (x, i) => x * b[i]))));
  const distances = Float64Array.from({ length: count }, (_, i) =>
    remoteness(
      moments,
      columns.map((column) => column[i]),
    ),
  ).sort();
  const variables = columns.map((column, k) => ({
    name: moves.names[k],
    median: moves.medians[k],
    scale: scales[k],
    range: [column.reduce((a, b) => Math.min(a, b)), column.reduce((a, b) => Math.max(a, b))] as const,
  }));
  return { variables, terms, domain: { moments, reach: distances[Math.floor(DOMAIN_SHARE * count)] } };
}
