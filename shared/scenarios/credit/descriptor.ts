import { premiumLaw } from "../../market/credit/premium.ts";
import { ranked } from "../move-sample.ts";
import { squareRootOfScore } from "../short-rate/dynamics.ts";
import { squareRootMoves } from "../square-root/moves.ts";
import { Jlt } from "./model.ts";
import { type CreditParameters, isRandom, type RealWorldCredit } from "./parameters.ts";
import { PremiumStep } from "./step.ts";

const premiumOf = ({ alpha, mu, sigma, pi0 }: CreditParameters) => ({ alpha, mu, sigma, pi0 });

/** Jarrow, Lando and Turnbull's is the only model of credit. Its members mean what a rate model's do. */
export const creditDescriptor = {
  paths: (model: CreditParameters, realWorld?: RealWorldCredit) => new Jlt(model, realWorld),
  /** The same model in the central scenario. */
  alongForwards: (model: CreditParameters): CreditParameters => ({ ...model, defaults: "deterministic" }),
  innerMoves(model: CreditParameters) {
    if (!isRandom(model)) return undefined;
    return squareRootMoves("credit", premiumOf(model), model.pi0, () => new PremiumStep(premiumOf(model)));
  },
  outerMoves(model: CreditParameters) {
    if (!isRandom(model)) return undefined;
    return ranked(premiumOf(model), () => squareRootOfScore(premiumLaw(model, 1), model.pi0));
  },
};
