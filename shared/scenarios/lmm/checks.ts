import { type Curve, discountFactors } from "../../market/curve.ts";
import { type CheckContext, type ParameterFault, percent } from "../descriptor.ts";
import { forwardShift, type LmmParameters, volatilityShape } from "./parameters.ts";

/** What keeps a forward of the curve from being lognormal once shifted. */
export function shiftFault(curve: Curve, shiftOf: (fixing: number) => number) {
  const discount = discountFactors(curve);
  const forwards = curve.rates.map((_, k) => discount[k] / discount[k + 1] - 1);
  const room = forwards.map((forward, k) => forward + shiftOf(k));
  const k = room.indexOf(Math.min(...room));
  if (room[k] > 0) return undefined;
  return {
    message: `The forward from year ${k} to ${k + 1} is ${percent(forwards[k], 5)}, and its shift only ${percent(shiftOf(k), 5)}.`,
    remedy: `Give a shift over ${percent(-forwards[k], 5)}.`,
  };
}

export function* lmmFaults(model: LmmParameters, { curve }: CheckContext): Iterable<ParameterFault> {
  if (!curve) return;
  const tooSmall = shiftFault(curve, (fixing) => forwardShift(model, fixing));
  if (tooSmall) yield { key: model.variant === "constant-shift" ? "shift" : "delta1", ...tooSmall };
  const negative = curve.rates.findIndex((_, yearsLeft) => volatilityShape(model, yearsLeft) < 0);
  if (negative >= 0) {
    const message = `The volatility is negative ${negative + 0.5} years before fixing.`;
    yield { key: "d", message, remedy: "Raise a, b or d." };
  }
  if (model.variant === "constant-shift") return;
  if (model.delta1 * model.delta2 >= 1)
    yield { key: "delta2", message: "The shift reaches 100%.", remedy: "Keep delta1 × delta2 under 1." };
  const most = -Math.log(model.rho_infinity);
  if (model.eta > most + 1e-12) {
    const remedy = `Give at most −ln rho_infinity, which is ${most.toPrecision(4)}.`;
    yield { key: "eta", message: `With ${model.eta}, the forwards have no valid correlation matrix.`, remedy };
  }
}
