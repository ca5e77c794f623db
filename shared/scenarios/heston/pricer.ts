import { black } from "../../market/black.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import { gaussLegendre, type Quadrature } from "../../numerics/quadrature.ts";
import type { Backdrop } from "../descriptor.ts";
import { logVariance } from "../equity-pricer.ts";
import type { HestonParameters } from "./parameters.ts";

let panel: Quadrature | undefined;

/** E∫₀ᵗ v ds */
export function expectedVariance({ v0, kappa, theta }: HestonParameters, years: number): number {
  return theta * years + (v0 - theta) * decayIntegral(kappa, years);
}

/**
 * ln ψ(u − i/2) as [real, imaginary], ψ being the characteristic function of ln(S_T/F), in the form that keeps the
 * logarithm on its principal branch: with s = u² + ¼, β = κ − ρν/2 − iρνu, d = √(β² + ν²s) and g = (β − d)/(β + d),
 * κθ/ν²·[(β − d)T − 2 ln((1 − g·e^(−dT))/(1 − g))] + v0·(β − d)/ν²·(1 − e^(−dT))/(1 − g·e^(−dT)).
 */
function logCharacteristic({ v0, kappa, theta, nu, rho }: HestonParameters, years: number, u: number) {
  const s = u * u + 0.25;
  const beta: Complex = [kappa - (rho * nu) / 2, -rho * nu * u];
  const d = root([beta[0] ** 2 - beta[1] ** 2 + nu * nu * s, 2 * beta[0] * beta[1]]);
  const sum: Complex = [beta[0] + d[0], beta[1] + d[1]];
  // (β − d)/ν² = −s/(β + d), which does not cancel for a small ν.
  const slope = over([-s, 0], sum);
  const g = over([nu * nu * slope[0], nu * nu * slope[1]], sum);
  const size = Math.exp(-d[0] * years);
  const decayed: Complex = [size * Math.cos(d[1] * years), -size * Math.sin(d[1] * years)];
  const [x, y] = over(times(g, oneLess(decayed)), oneLess(g));
  const twiceLog = [Math.log1p(2 * x + x * x + y * y), 2 * Math.atan2(y, 1 + x)];
  const today = over(times(slope, oneLess(decayed)), oneLess(times(g, decayed)));
  const part = (i: number) => kappa * theta * (slope[i] * years - twiceLog[i] / (nu * nu)) + v0 * today[i];
  return [part(0), part(1)];
}

type Complex = readonly [number, number];
const oneLess = (a: Complex): Complex => [1 - a[0], -a[1]];
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];

function over(a: Complex, b: Complex): Complex {
  const square = b[0] * b[0] + b[1] * b[1];
  return times(a, [b[0] / square, -b[1] / square]);
}

function root([x, y]: Complex): Complex {
  const larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
  return x >= 0 ? [larger, y / (2 * larger)] : [Math.abs(y) / (2 * larger), y < 0 ? -larger : larger];
}

/**
 * E(S_T/F − k)⁺ as a function of k, when an independent normal of `addedVariance` is added to ln S_T. Lewis's
 * formula, 1 − √k/π·∫₀^∞ Re[k^(−iu)·ψ(u − i/2)]/(u² + ¼) du, is taken as a difference from Black's, which has no pole.
 */
export function hestonCalls(model: HestonParameters, years: number, addedVariance: number): (strike: number) => number {
  const variance = expectedVariance(model, years) + addedVariance;
  const deviation = Math.sqrt(variance);
  const terms: { u: number; real: number; imaginary: number }[] = [];
  panel ??= gaussLegendre(12);
  const random = model.nu > 1e-12 && variance > addedVariance;
  for (let from = 0, largest = 1; random && largest > 1e-12 && terms.length < 24_000; ) {
    const width = Math.min(1 + from, 2 / deviation);
    largest = 0;
    for (const [i, node] of panel.nodes.entries()) {
      const u = from + (width * (1 + node)) / 2;
      const s = u * u + 0.25;
      const [logSize, angle] = logCharacteristic(model, years, u);
      const [size, normal] = [Math.exp(logSize - (addedVariance * s) / 2), Math.exp((-variance * s) / 2)];
      const weight = (width * panel.weights[i]) / s;
      terms.push({ u, real: weight * (size * Math.cos(angle) - normal), imaginary: weight * size * Math.sin(angle) });
      largest = Math.max(largest, (size + normal) / (1 + u));
    }
    from += width;
  }
  return (strike) => {
    const k = Math.log(strike);
    let integral = 0;
    for (const { u, real, imaginary } of terms) integral += real * Math.cos(u * k) + imaginary * Math.sin(u * k);
    return Math.max(black(1, strike, deviation, 1) - (Math.sqrt(strike) * integral) / Math.PI, 1 - strike, 0);
  };
}

/** Exact under Gaussian rates that are independent of equity. Otherwise σ_t is the root of the year's mean variance. */
export function callsUnderRates(model: HestonParameters, backdrop: Backdrop, expiry: number) {
  const sigmaIn = (year: number) =>
    Math.sqrt(Math.max(expectedVariance(model, year) - expectedVariance(model, year - 1), 0));
  const { added } = logVariance(sigmaIn, backdrop, expiry);
  if (added >= 0) return hestonCalls(model, expiry, added);
  // No independent term can lower the variance, so the variance process is scaled down instead.
  const scale = Math.max(1 + added / expectedVariance(model, expiry), 0);
  const { v0, theta, nu } = model;
  return hestonCalls({ ...model, v0: scale * v0, theta: scale * theta, nu: Math.sqrt(scale) * nu }, expiry, 0);
}
