import { CURVE_FAMILIES, type CurveFamily, parametricRate } from "../../market/parametric-curves.ts";
import { leastSquares } from "../../numerics/least-squares.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { type Inadmissible, tooFew } from "./estimate.ts";
import type { CurveFit } from "./fits.ts";
import type { CurveFitName } from "./names.ts";
import { leastSquaresErrors } from "./standard-errors.ts";

export interface ZeroRate {
  readonly maturity: number;
  /** Continuously compounded. */
  readonly rate: number;
}

/** Time scales are sought from 0.1 to 30 years, by their logs. */
const SCALE = { low: Math.log(0.1), high: Math.log(30) };
const GRID = Array.from({ length: 16 }, (_, i) => SCALE.low + ((i + 0.5) / 16) * (SCALE.high - SCALE.low));
const STARTS = 12;
/** A weight of 100% costs as much as one rate missed by 1 bp. Otherwise two close shapes take huge opposite weights. */
const RIDGE = 1e-4;

/** Least squares on the rates. Given the time scales the weights are linear, so only the scales are searched. */
export function fitCurve(name: CurveFitName, curve: readonly ZeroRate[]): Omit<CurveFit, "used"> | Inadmissible {
  const family: CurveFamily = CURVE_FAMILIES[name];
  const names = [...family.weights, ...family.scales];
  const short = tooFew(curve.length, names.length, "rates");
  if (short) return short;

  const valuesAt = (logScales: readonly number[]) => {
    const scales = logScales.map(Math.exp);
    const shapes = curve.map(({ maturity }) => family.shapes(scales.map((scale) => maturity / scale)));
    const total = (of: (row: number[], i: number) => number) => shapes.reduce((sum, row, i) => sum + of(row, i), 0);
    const normal = family.weights.map((_, j) =>
      Float64Array.from(family.weights, (_, k) => total((row) => row[j] * row[k]) + (j === k ? RIDGE ** 2 : 0)),
    );
    const right = Float64Array.from(family.weights, (_, k) => total((row, i) => row[k] * curve[i].rate));
    return [...solveLinear(normal, right), ...scales];
  };
  const errorsOf = (values: readonly number[]) => {
    const scales = values.slice(family.weights.length);
    return Float64Array.from(curve, ({ maturity, rate }) => parametricRate(family, values, scales, maturity) - rate);
  };
  const errorsAt = (logScales: readonly number[]) => {
    const values = valuesAt(logScales);
    return Float64Array.of(...errorsOf(values), ...family.weights.map((_, k) => RIDGE * values[k]));
  };
  const bounds = family.scales.map(() => SCALE);
  const grid = bounds.length === 1 ? GRID.map((x) => [x]) : GRID.flatMap((x) => GRID.map((y) => [x, y]));
  const { point } = grid
    .map((start) => leastSquares(errorsAt, start, bounds, 0))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, STARTS)
    .map((start) => leastSquares(errorsAt, start.point, bounds, 100))
    .reduce((best, found) => (found.cost < best.cost ? found : best));

  const values = valuesAt(point);
  const [misses, errors] = [errorsOf(values), leastSquaresErrors(errorsOf, values)];
  const flags = family.scales
    .filter((_, k) => point[k] === SCALE.low || point[k] === SCALE.high)
    .map((scale) => `${scale} is at a bound of its search, 0.1 to 30 years.`);
  if (family.weights.some((_, k) => Math.abs(values[k]) > 1))
    flags.push("Weights of over 100% offset each other: do not read them, or extend the curve with them.");
  return {
    name,
    parameters: names.map((key, k) => ({ name: key, value: values[k], standard_error: errors?.[k] ?? null })),
    flags,
    rms_error: Math.hypot(...misses) / Math.sqrt(curve.length),
    rates: curve.map(({ maturity, rate }, i) => ({ maturity, observed: rate, model: rate + misses[i] })),
  };
}
