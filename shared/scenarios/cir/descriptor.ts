import type { RateDescriptor } from "../descriptor.ts";
import { ranked } from "../move-sample.ts";
import {
  bondExponent,
  cirForwardLaw,
  isSquareRoot,
  type ShortRateParameters,
  squareRootOfScore,
} from "../short-rate/dynamics.ts";
import { squareRootMoves } from "../square-root/moves.ts";
import { vasicek } from "../vasicek/descriptor.ts";
import { CirRates } from "./model.ts";
import { CirPricer } from "./pricer.ts";

/** CIR has Vasicek's keys, checks and implied curve. With no volatility it is Vasicek with none. */
export const cir: RateDescriptor<ShortRateParameters> = {
  ...vasicek,
  name: "cir",
  skewed: true,
  approximates: (kind) => kind === "call",
  paths: (model, curve, drift) =>
    isSquareRoot(model) ? new CirRates(model, curve, drift) : vasicek.paths(model, curve, drift),
  pricer: (model, discount) => (isSquareRoot(model) ? new CirPricer(model, discount) : vasicek.pricer(model, discount)),
  cost: ({ longestBond }) => 25 + 4 * longestBond,
  oneYearSlope: (model) => bondExponent(model, 1).slope,
  innerMoves(model, curve) {
    if (!isSquareRoot(model)) return undefined;
    return squareRootMoves("rates", model, model.initial_rate, () => new CirRates(model, curve, 0).step());
  },
  outerMoves(model) {
    if (!isSquareRoot(model)) return undefined;
    return ranked(model, () => squareRootOfScore(cirForwardLaw(model, 1), model.initial_rate));
  },
};
