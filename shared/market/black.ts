import { normalCdf } from "../numerics/normal.ts";

/** E(F_T − K)⁺ for a lognormal F_T of mean `forward`; `deviation` is the total standard deviation of its log. */
export function blackCall(forward: number, strike: number, deviation: number): number {
  if (deviation === 0 || strike <= 0) return Math.max(forward - strike, 0);
  const d = Math.log(forward / strike) / deviation + deviation / 2;
  return forward * normalCdf(d) - strike * normalCdf(d - deviation);
}
