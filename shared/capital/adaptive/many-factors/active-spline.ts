// A spline in many dimensions. Own funds bend along a few directions, and are nearly linear in the others. So distance is
// measured by M = E[∇f·∇fᵀ], from the last fit: a direction counts by how much own funds move along it. The spline's
// linear part still has a term for every coordinate, however small.

import { SplineSurface } from "../../../numerics/spline-surface.ts";
import { sum } from "../../../numerics/statistics.ts";
import type { OuterScenario } from "../../../scenarios/economic-model.ts";
import type { Surface } from "../../scr.ts";
import { METRIC } from "./constants.ts";
import type { Coordinates } from "./coordinates.ts";

type Point = readonly number[];
/** L, lower triangular, with L·Lᵀ = M. A point x lies at Lᵀ·x for the spline. */
type Metric = readonly Point[];

export class ActiveSpline implements Surface {
  private readonly coordinates: Coordinates;
  private readonly points: readonly Point[];
  private readonly metric: Metric;
  private readonly spline: SplineSurface;

  /** With no `earlier` fit to learn from, every direction counts alike. */
  constructor(
    coordinates: Coordinates,
    scenarios: readonly OuterScenario[],
    values: readonly number[],
    earlier?: ActiveSpline,
  ) {
    this.coordinates = coordinates;
    this.points = scenarios.map((scenario) => coordinates.of(scenario));
    this.metric = metricOf(earlier?.slopes() ?? [], this.points[0].length);
    this.spline = new SplineSurface(
      this.points.map((point) => this.placed(point)),
      values,
      METRIC,
    );
  }

  private placed(point: Point): number[] {
    const place = new Array<number>(point.length).fill(0);
    for (let i = 0; i < point.length; i++) {
      const row = this.metric[i];
      for (let k = 0; k <= i; k++) place[k] += row[k] * point[i];
    }
    return place;
  }

  at(scenario: OuterScenario): number {
    return this.spline.at(this.placed(this.coordinates.of(scenario)));
  }

  atEach(scenarios: Float64Array, values: Float64Array): void {
    const { drivers } = this.coordinates;
    const scenario = new Array<number>(drivers).fill(0);
    this.atPoints(values, (i) => {
      for (let d = 0; d < drivers; d++) scenario[d] = scenarios[i * drivers + d];
      return this.coordinates.of(scenario);
    });
  }

  private atPoints(values: Float64Array, pointAt: (i: number) => Point): void {
    const { length } = this.metric;
    const places = new Float64Array(values.length * length);
    for (let i = 0; i < values.length; i++) places.set(this.placed(pointAt(i)), i * length);
    this.spline.atEach(places, values);
  }

  /** The gradient in the coordinates, at some of the valued scenarios. */
  private slopes(): Point[] {
    const { points, metric } = this;
    const count = Math.min(METRIC.slopeScenarios, points.length);
    const values = new Float64Array(metric.length + 1);
    return Array.from({ length: count }, (_, i) => {
      const point = points[Math.floor(((i + 0.5) * points.length) / count)];
      this.atPoints(values, (k) => (k < point.length ? point.with(k, point[k] + METRIC.slopeStep) : point));
      return point.map((_, k) => (values[k] - values[point.length]) / METRIC.slopeStep);
    });
  }
}

/** Cholesky's factor of the slopes' second moments, scaled to a trace of 1, plus the floor. */
function metricOf(slopes: readonly Point[], size: number): Metric {
  const trace = sum(slopes.flat().map((slope) => slope * slope));
  const moment = (i: number, k: number) =>
    trace > 0
      ? sum(slopes.map((slope) => slope[i] * slope[k])) / trace + (i === k ? METRIC.floor / size : 0)
      : Number(i === k) / size;
  const rows: number[][] = [];
  for (let i = 0; i < size; i++) {
    const row: number[] = [];
    rows.push(row);
    for (let k = 0; k <= i; k++) {
      const rest = moment(i, k) - sum(row.map((entry, j) => entry * rows[k][j]));
      row.push(k === i ? Math.sqrt(rest) : rest / rows[k][k]);
    }
  }
  return rows;
}
