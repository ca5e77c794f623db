import type { Fault } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { type Curve, discountFactors } from "../../market/curve.ts";
import type { Check } from "../common/check.ts";

const rounded = (rate: number) => percent(Number(rate.toFixed(5)));

export const curvesMatchInLength: Check = ({ curve }, report) => {
  if (curve?.rates && curve.basic_rates && curve.basic_rates.length !== curve.rates.length) {
    const message = "The curves with and without the volatility adjustment differ in length.";
    report(["curve"], { message, remedy: "Give the file as it was published or stored." });
  }
};

/** What keeps a forward of the curve from being lognormal once shifted. */
export function shiftFault(curve: Curve, shiftOf: (fixing: number) => number): Fault | undefined {
  const discount = discountFactors(curve);
  const forwards = curve.rates.map((_, k) => discount[k] / discount[k + 1] - 1);
  const room = forwards.map((forward, k) => forward + shiftOf(k));
  const k = room.indexOf(Math.min(...room));
  if (room[k] > 0) return undefined;
  return {
    message: `The forward from year ${k} to ${k + 1} is ${rounded(forwards[k])}, and its shift only ${rounded(shiftOf(k))}.`,
    remedy: `Give a shift over ${rounded(-forwards[k])}.`,
  };
}
