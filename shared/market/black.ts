import { normalCdf, normalDensity } from "../numerics/normal.ts";

/** ω: 1 for a call, cap or payer, −1 for a put, floor or receiver. */
export type Side = 1 | -1;

/** E(F_T − K)⁺ for a lognormal F_T of mean `forward`; `deviation` is the total standard deviation of its log. */
export function blackCall(forward: number, strike: number, deviation: number): number {
  return black(forward, strike, deviation, 1);
}

/** E[ω(F_T − K)]⁺ for the same lognormal F_T. */
export function black(forward: number, strike: number, deviation: number, side: Side): number {
  if (deviation === 0 || strike <= 0) return Math.max(side * (forward - strike), 0);
  const d = Math.log(forward / strike) / deviation + deviation / 2;
  return side * (forward * normalCdf(side * d) - strike * normalCdf(side * (d - deviation)));
}

/** E[ω(F_T − K)]⁺ for a normal F_T of mean `forward` and standard deviation `deviation`. */
export function bachelier(forward: number, strike: number, deviation: number, side: Side): number {
  if (deviation === 0) return Math.max(side * (forward - strike), 0);
  const d = (side * (forward - strike)) / deviation;
  return deviation * (d * normalCdf(d) + normalDensity(d));
}
