// The law of a log return over the period that a model's parameters are for: a year, or one step of a history.

import type { Draws } from "../../numerics/draws.ts";
import { fourierTransform } from "../../numerics/fourier.ts";
import { normalCdf, normalDensity } from "../../numerics/normal.ts";
import { findRoot } from "../../numerics/root.ts";
import { hasJumps, type KouReturn, type MertonReturn, type RealWorldReturn } from "../real-world/parameters.ts";

export interface Law {
  readonly mean: number;
  readonly deviation: number;
  density(x: number): number;
  cdf(x: number): number;
}

/** The same model, for `periods` of its period. */
export function over<Model extends RealWorldReturn>(model: Model, periods: number): Model {
  return {
    ...model,
    drift: model.drift * periods,
    volatility: model.volatility * Math.sqrt(periods),
    ...(hasJumps(model) && { jump_intensity: model.jump_intensity * periods }),
  };
}

/** m = μ − σ²/2 */
const centreOf = ({ drift, volatility }: RealWorldReturn) => drift - volatility ** 2 / 2;

export function normalLaw(mean: number, deviation: number): Law {
  return {
    mean,
    deviation,
    density: (x) => normalDensity((x - mean) / deviation) / deviation,
    cdf: (x) => normalCdf((x - mean) / deviation),
  };
}

/** Given j jumps the return is N(m + jη, σ² + jΩ²). Poisson weights under 1e-16 are left out. */
function mertonLaw(model: MertonReturn): Law {
  const { volatility, jump_intensity: intensity, jump_mean: jumpMean, jump_volatility: jumpVolatility } = model;
  const terms: { weight: number; centre: number; width: number }[] = [];
  for (let j = 0, logWeight = -intensity; j <= intensity || logWeight > -37; logWeight += Math.log(intensity / ++j)) {
    const width = Math.sqrt(volatility ** 2 + j * jumpVolatility ** 2);
    if (logWeight > -37) terms.push({ weight: Math.exp(logWeight), centre: centreOf(model) + j * jumpMean, width });
  }
  return {
    mean: centreOf(model) + intensity * jumpMean,
    deviation: Math.sqrt(volatility ** 2 + intensity * (jumpVolatility ** 2 + jumpMean ** 2)),
    density(x) {
      let total = 0;
      for (const { weight, centre, width } of terms) total += (weight * normalDensity((x - centre) / width)) / width;
      return total;
    },
    cdf(x) {
      let total = 0;
      for (const { weight, centre, width } of terms) total += weight * normalCdf((x - centre) / width);
      return total;
    },
  };
}

/** λ·E[Uᵏ] = λ·k!·(p/α₁ᵏ + (−1)ᵏ·q/α₂ᵏ): what Kou's jumps add to the cumulant of order k. */
export function kouJumpCumulant(model: Omit<KouReturn, "model" | "drift" | "volatility">, k: number): number {
  const { jump_intensity: intensity, up_probability: p, up_rate: up, down_rate: down } = model;
  return intensity * [1, 1, 2, 6, 24, 120, 720][k] * (p / up ** k + (1 - p) / (-down) ** k);
}

/** Lagrange's polynomial through the six nodes around `place`. */
function interpolate(values: Float64Array, place: number): number {
  const node = Math.floor(place);
  const t = place - node;
  const [a, b, c, d, e, f] = [t + 2, t + 1, t, t - 1, t - 2, t - 3];
  return (
    (d * e * f * (10 * values[node - 1] * a * c - 20 * values[node] * a * b - 2 * values[node - 2] * b * c) +
      a * b * c * (20 * values[node + 1] * e * f - 10 * values[node + 2] * d * f + 2 * values[node + 3] * d * e)) /
    240
  );
}

/**
 * With any number of jumps, by inverting the characteristic function
 * exp[ium − σ²u²/2 + λ(pα₁/(α₁ − iu) + qα₂/(α₂ + iu) − 1)] on a grid of step σ/4.
 */
function kouLaw(model: KouReturn): Law {
  const { volatility, jump_intensity: intensity, up_probability: p, up_rate: up, down_rate: down } = model;
  const jumpDrift = kouJumpCumulant(model, 1);
  const mean = centreOf(model) + jumpDrift;
  const deviation = Math.sqrt(volatility ** 2 + kouJumpCumulant(model, 2));
  const gap = volatility / 4;
  const size = 2 ** Math.ceil(Math.log2((2 * (9 * deviation + 25 / Math.min(up, down))) / gap));
  const placeOf = (x: number) => (x - mean) / gap + size / 2;

  /** The density on the grid or, if `integrated`, the periodic part of its integral. */
  const invert = (integrated: boolean) => {
    const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
    // Beyond σu = 9 the diffusion leaves nothing.
    for (let k = 1, du = (2 * Math.PI) / (size * gap); k * du * volatility < 9; k++) {
      const u = k * du;
      const rise = (intensity * p * up) / (up * up + u * u);
      const fall = (intensity * (1 - p) * down) / (down * down + u * u);
      const modulus = Math.exp(rise * up + fall * down - intensity - (volatility * u) ** 2 / 2);
      const amplitude = ((k % 2 ? -2 : 2) * modulus) / (size * gap) / (integrated ? u : 1);
      const angle = u * (rise - fall - jumpDrift) + (integrated ? Math.PI / 2 : 0);
      real[k] = amplitude * Math.cos(angle);
      imaginary[k] = amplitude * Math.sin(angle);
    }
    real[0] = integrated ? 0 : 1 / (size * gap);
    fourierTransform(real, imaginary);
    return real;
  };
  const densities = invert(false);
  let integrals: Float64Array | undefined;
  // The transform's rounding hides a density under this.
  const least = 1e-13 / deviation;
  return {
    mean,
    deviation,
    density(x) {
      const place = placeOf(x);
      return least + (place < 2 || place >= size - 3 ? 0 : Math.max(interpolate(densities, place), 0));
    },
    cdf(x) {
      const place = placeOf(x);
      if (place < 2 || place >= size - 3) return place < 2 ? 0 : 1;
      integrals ??= invert(true);
      return Math.min(Math.max(place / size + interpolate(integrals, place) - integrals[0], 0), 1);
    },
  };
}

export function lawOf(model: RealWorldReturn): Law {
  if (!hasJumps(model)) return normalLaw(centreOf(model), model.volatility);
  return model.model === "merton" ? mertonLaw(model) : kouLaw(model);
}

export function quantileOf({ mean, deviation, cdf }: Law, probability: number): number {
  // Chebyshev's inequality brackets it.
  const reach = deviation / Math.sqrt(Math.min(probability, 1 - probability));
  return findRoot((x) => cdf(x) - probability, mean - reach, mean + reach);
}

/** Independent log returns, with no discretisation error. */
export function simulateReturns(model: RealWorldReturn, count: number, draws: Draws): Float64Array {
  const returns = new Float64Array(count);
  const centre = centreOf(model);
  for (let i = 0; i < count; i++) {
    returns[i] = centre + model.volatility * draws.normal();
    if (!hasJumps(model)) continue;
    for (let jumps = draws.poisson(model.jump_intensity); jumps > 0; jumps--) {
      if (model.model === "merton") returns[i] += model.jump_mean + model.jump_volatility * draws.normal();
      else
        returns[i] += draws.exponential() / (draws.uniform() < model.up_probability ? model.up_rate : -model.down_rate);
    }
  }
  return returns;
}
