import type { Matrix } from "../../numerics/correlation.ts";
import { inverseNormal, normalCdf } from "../../numerics/normal.ts";
import { correlationMatrix } from "../../scenarios/dependence.ts";
import { BONDS, CLASSES, dot, type Mix, type NormalLaw, type NormalReturns } from "./programme.ts";
import { type Constraint, centreOf, type Ruin } from "./ruin.ts";

/** Keeps a mix on the limit strictly under it, whatever the rounding. */
const CLEARANCE = 1e-12;

/** Normal returns and liabilities: P(ruin) = Φ((E[L] − A·μᵀw)/√(A²·wᵀΣw + Var L)). */
export function normalRuin(opening: number, returns: NormalReturns, liabilities: NormalLaw): Ruin {
  const meanGrowth = CLASSES.map((name) => 1 + returns[name].mean);
  const deviation = CLASSES.map((name) => returns[name].standard_deviation);
  const covariance: Matrix = correlationMatrix(CLASSES, { copula: "gaussian", correlations: returns.correlations }).map(
    (row, i) => row.map((rho, j) => rho * deviation[i] * deviation[j]),
  );
  const exposure = (mix: Mix) => covariance.map((row) => dot(row, mix));
  const variance = (mix: Mix) => {
    let total = 0;
    for (let k = 0; k < mix.length; k++) total += mix[k] * dot(covariance[k], mix);
    return Math.max(0, total);
  };
  // The surplus and its deviation are both for a unit of assets.
  const surplus = (mix: Mix, assets: number) => dot(meanGrowth, mix) - liabilities.mean / assets;
  const spread = (mix: Mix, assets: number) =>
    Math.sqrt(variance(mix) + (liabilities.standard_deviation / assets) ** 2);

  return {
    meanGrowth,
    distance: CLASSES.map((_, k) => {
      const swap = CLASSES.map((_, j) => Number(j === k) - Number(j === BONDS));
      return Math.sqrt(variance(swap) + dot(meanGrowth, swap) ** 2);
    }),
    volatility: (mix) => Math.sqrt(variance(mix)),
    probability(mix, assets = opening) {
      const [mean, width] = [surplus(mix, assets), spread(mix, assets)];
      return width > 0 ? normalCdf(-mean / width) : Number(mean < 0);
    },
    constraint(limit) {
      const z = -inverseNormal(limit);
      // The excess is convex, so its tangent plane is a floor.
      const constraint: Constraint = {
        excess: (mix) => z * spread(mix, opening) - surplus(mix, opening) + CLEARANCE,
        within(box) {
          const centre = centreOf(box);
          const width = spread(centre, opening);
          const slope = exposure(centre).map((value, k) => (width > 0 ? (z * value) / width : 0) - meanGrowth[k]);
          const level = constraint.excess(centre) - dot(slope, centre);
          return { constraint, floor: slope.map((value) => value + level), work: 1 };
        },
      };
      return constraint;
    },
  };
}
