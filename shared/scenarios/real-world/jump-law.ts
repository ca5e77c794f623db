import { inverseNormal, normalCdf, normalDensity } from "../../numerics/normal.ts";
import { QuantileTable } from "../../numerics/quantile-table.ts";
import { bisect } from "../../numerics/statistics.ts";
import type { KouReturn, MertonReturn } from "./parameters.ts";

type JumpReturn = MertonReturn | KouReturn;

/** Quantiles are tabulated at normal scores within ±REACH, and go on in a straight line beyond. */
const REACH = 6;
/** −ln of a probability, or of a term of the series, that is neglected. */
const NEGLIGIBLE = 38;
/** What rounding may add to a probability. */
const ROUNDING = 2e-15;

/** E[e^(iuU)] − 1 for one jump U, as its real and imaginary parts. */
function jumpTransform(model: JumpReturn, u: number): [number, number] {
  if (model.model === "merton") {
    const [log, angle] = [-((model.jump_volatility * u) ** 2) / 2, model.jump_mean * u];
    return [Math.expm1(log) * Math.cos(angle) - 2 * Math.sin(angle / 2) ** 2, Math.exp(log) * Math.sin(angle)];
  }
  const { up_probability: p, up_rate, down_rate } = model;
  const [up, down] = [p / (up_rate ** 2 + u * u), (1 - p) / (down_rate ** 2 + u * u)];
  return [-u * u * (up + down), u * (up * up_rate - down * down_rate)];
}

/** E[e^(sU)] − 1, or Infinity. */
export function jumpGrowth(model: JumpReturn, s: number): number {
  if (model.model === "merton") return Math.expm1(s * model.jump_mean + (s * model.jump_volatility) ** 2 / 2);
  const { up_probability: p, up_rate, down_rate } = model;
  if (s >= up_rate || -s >= down_rate) return Number.POSITIVE_INFINITY;
  return (p * s) / (up_rate - s) - ((1 - p) * s) / (down_rate + s);
}

/** A value that the year's shocks all but never pass on one side, by Chernoff's bound: P(X > x) ≤ E[e^(sX)]·e^(−sx). */
function bound(model: JumpReturn, side: 1 | -1): number {
  let least = Number.POSITIVE_INFINITY;
  for (let s = 0.01; s < 1e4; s *= 1.1) {
    const logMean = (s * model.volatility) ** 2 / 2 + model.jump_intensity * jumpGrowth(model, side * s);
    if (Number.isFinite(logMean)) least = Math.min(least, (logMean + NEGLIGIBLE) / s);
  }
  return side * least;
}

/**
 * The law of X = σε + ΣU between two bounds, from ψ(u) = E[e^(iuX)]. Gil-Pelaez's integral by the midpoint rule is
 * exact but for the mass outside them, and costs the same for one jump a year as for a thousand:
 *
 *     F(x) = ½ − Σ_k Im[ψ(u_k)·e^(−iu_k·x)]/(π(k + ½)),      u_k = (k + ½)·2π/(high − low)
 */
function distribution(model: JumpReturn, low: number, high: number) {
  const step = (2 * Math.PI) / (high - low);
  const count = Math.ceil(Math.sqrt(2 * NEGLIGIBLE) / model.volatility / step);
  const terms: { u: number; size: number; angle: number }[] = [];
  for (let k = count; k >= 0; k--) {
    const u = (k + 0.5) * step;
    const [real, imaginary] = jumpTransform(model, u);
    const log = model.jump_intensity * real - (model.volatility * u) ** 2 / 2;
    if (log > -NEGLIGIBLE)
      terms.push({ u, size: (Math.exp(log) * step) / Math.PI, angle: model.jump_intensity * imaginary });
  }
  return (x: number) => {
    let [sines, density] = [0, 0];
    for (const { u, size, angle } of terms) {
      sines += (size * Math.sin(angle - u * x)) / u;
      density += size * Math.cos(angle - u * x);
    }
    return { below: 0.5 - sines, density };
  };
}

function tabulate(model: JumpReturn): QuantileTable {
  const [low, high] = [bound(model, -1), bound(model, 1)];
  const lawAt = distribution(model, low, high);
  const [first, last] = [-REACH, REACH].map((score) => bisect((x) => lawAt(x).below - normalCdf(score), low, high));
  const rankOf = (value: number) => {
    const { below, density } = lawAt(value);
    const score = inverseNormal(below);
    const height = normalDensity(score);
    return { value, score, slope: height / Math.max(density, ROUNDING), noise: ROUNDING / height };
  };
  return new QuantileTable(rankOf, first, last);
}

/** A run builds its models many times, and a table with little diffusion is slow to make. */
const tables = new WeakMap<JumpReturn, QuantileTable>();

/** Returns what turns a standard normal into a whole year's σε + ΣU of the same rank: a smooth and rising function. */
export function jumpsOfScore(model: JumpReturn): (score: number) => number {
  const table = tables.get(model) ?? tabulate(model);
  tables.set(model, table);
  return (score) => table.valueAt(score);
}
