// The factors whose yearly move is not normal, each as a function of its correlated shock, on a fixed sample of paths.

import { premiumLaw } from "../market/credit/premium.ts";
import type { HestonParameters } from "./model-parameters.ts";
import { inverseNormal } from "../numerics/normal.ts";
import { uniforms } from "../numerics/random.ts";
import { CirRates } from "./cir/model.ts";
import { isRandom } from "./credit/parameters.ts";
import { PremiumStep } from "./credit/step.ts";
import { hestonStepsPerYear } from "./heston/model.ts";
import { expectedVariance } from "./heston/pricer.ts";
import { HestonStep } from "./heston/step.ts";
import type { Economy } from "./parameters.ts";
import { initialRate } from "./real-world/rates.ts";
import { logReturnOfScore } from "./real-world/returns.ts";
import { cirForwardLaw, isSquareRoot, squareRootOfScore, stepOfScore } from "./short-rate/dynamics.ts";
import type { SquareRootStep } from "./square-root/step.ts";

/** They give the correlation of a move with its shock to about 0.005. */
export const SAMPLE_PATHS = 4096;

export interface YearlyMoves {
  /** Equal for equal laws. */
  readonly key: string;
  /** From each year's shocks, each year's moves on the same paths. */
  of(shocks: readonly Float64Array[]): Float64Array[];
}
export type MovesByFactor = Partial<Record<string, YearlyMoves>>;

let scores: Float64Array | undefined;

/** The same evenly spread normals, in an order that belongs to this purpose and index alone. */
export function sampleNormals(purpose: string, index: number): Float64Array {
  scores ??= Float64Array.from({ length: SAMPLE_PATHS }, (_, i) => inverseNormal((i + 0.5) / SAMPLE_PATHS));
  const normals = new Float64Array(SAMPLE_PATHS);
  const picks = uniforms({ seed: 0, purpose: `yearly moves: ${purpose}`, index }, SAMPLE_PATHS);
  for (let i = 0; i < SAMPLE_PATHS; i++) {
    const j = Math.floor(picks[i] * (i + 1));
    normals[i] = normals[j];
    normals[j] = scores[i];
  }
  return normals;
}

/** The move is the end of the year less its mean seen from the start. */
function squareRootMoves(name: string, parameters: object, start: number, stepOf: () => SquareRootStep): YearlyMoves {
  return {
    key: JSON.stringify([name, parameters]),
    of(shocks) {
      const step = stepOf();
      const levels = new Float64Array(SAMPLE_PATHS).fill(start);
      return shocks.map((first, year) => {
        const [second, third] = [0, 1].map((i) => sampleNormals(name, 2 * year + i));
        return first.map((shock, path) => {
          const mean = step.meanAfter(levels[path]);
          levels[path] = step.after(levels[path], shock, second[path], third[path]);
          return levels[path] - mean;
        });
      });
    },
  };
}

/** The move is the log return over the deposit's. The year's steps are bridged as `Heston` bridges them. */
function hestonMoves(model: HestonParameters): YearlyMoves {
  return {
    key: JSON.stringify(model),
    of(shocks) {
      const steps = hestonStepsPerYear(model);
      const step = new HestonStep(model, 1 / steps);
      const { rho } = model;
      const apart = Math.sqrt(1 - rho ** 2);
      const variances = new Float64Array(SAMPLE_PATHS).fill(model.v0);
      const normals = Array.from({ length: steps }, (_, i) => sampleNormals("heston", i));
      return shocks.map((first, year) =>
        first.map((shock, path) => {
          // Each year reads the same normals from another path.
          const at = (path + 97 * year) % SAMPLE_PATHS;
          const second = normals[steps - 1][at];
          let left = Math.sqrt(steps) * (rho * shock + apart * second);
          let [known, spread] = [0, 0];
          step.variance = variances[path];
          for (let i = 0; i < steps; i++) {
            const normal = left / (steps - i) + Math.sqrt(1 - 1 / (steps - i)) * normals[i][at];
            left -= normal;
            step.advance(normal);
            known += step.known;
            spread += step.spread;
          }
          variances[path] = step.variance;
          return known - spread / 2 + Math.sqrt(spread) * (apart * shock - rho * second);
        }),
      );
    },
  };
}

/** One year, whose end has the rank of its shock. */
const ranked = (parameters: object, ofScore: () => (score: number) => number): YearlyMoves => ({
  key: JSON.stringify(["ranked", parameters]),
  of: ([shocks]) => [shocks.map(ofScore())],
});

function hestonOf({ models: { equity } }: Economy): YearlyMoves | undefined {
  return equity?.model === "heston" && expectedVariance(equity, 1) > 0 ? hestonMoves(equity) : undefined;
}

function randomPremium({ models: { credit } }: Economy) {
  if (!credit || !isRandom(credit)) return undefined;
  const { alpha, mu, sigma, pi0 } = credit;
  return { alpha, mu, sigma, pi0 };
}

function innerCir({ models: { rates } }: Economy) {
  return rates.model === "cir" && isSquareRoot(rates) ? rates : undefined;
}

export function innerMoves(economy: Economy): MovesByFactor {
  const [cir, premium] = [innerCir(economy), randomPremium(economy)];
  return {
    rates: cir && squareRootMoves("rates", cir, cir.initial_rate, () => new CirRates(cir, economy.curve, 0).step()),
    equity: hestonOf(economy),
    credit: premium && squareRootMoves("credit", premium, premium.pi0, () => new PremiumStep(premium)),
  };
}

/**
 * Those of the real-world year. A copula of its own joins ranks, which every law keeps but Heston's: that return
 * also takes a second shock.
 */
export function outerMoves(economy: Economy): MovesByFactor {
  const { real_world } = economy;
  const moves: MovesByFactor = { equity: real_world.equity?.model ? undefined : hestonOf(economy) };
  if (real_world.dependence) return moves;

  const [law, cir, premium] = [real_world.rates, innerCir(economy), randomPremium(economy)];
  if (law?.model && isSquareRoot(law)) {
    const start = initialRate(law, economy);
    moves.rates = ranked([law, start], () => stepOfScore(law, start, 1));
  } else if (!law?.model && cir) {
    moves.rates = ranked(cir, () => squareRootOfScore(cirForwardLaw(cir, 1), cir.initial_rate));
  }
  for (const asset of ["equity", "property"] as const) {
    const own = real_world[asset];
    if (own?.model && own.model !== "black-scholes" && own.jump_intensity > 0 && own.volatility > 0)
      moves[asset] = ranked(own, () => logReturnOfScore(own));
  }
  if (premium) moves.credit = ranked(premium, () => squareRootOfScore(premiumLaw(premium, 1), premium.pi0));
  return moves;
}
