import { mean } from "../../numerics/statistics.ts";
import { polynomialAt, stepwisePolynomial, type Term } from "../../numerics/stepwise-polynomial.ts";
import type { OuterScenario } from "../../scenarios/economic-model.ts";
import type { Moves } from "../moves.ts";
import { spreadRadius } from "../outer-sample.ts";
import { type PublishedProxy, remoteness } from "../published-proxy.ts";
import type { Surface } from "../scr.ts";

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
