import { inverseNormal, normalCdf } from "../../numerics/normal.ts";
import { dot } from "../../numerics/reflection.ts";
import type { Loadings } from "../dependence.ts";
import { StudentRanks } from "./student.ts";

/**
 * Joins independent standard normals into shocks, each standard normal too, by conditional inversion: a driver is the
 * rank of its shock given the earlier ones. So there are as many drivers as shocks, and the map is smooth.
 */
export interface Copula {
  shocksOf(drivers: readonly number[]): number[];
  /** The inverse. A shock that earlier ones determine is not read. */
  driversOf(shocks: readonly number[]): number[];
}

export function gaussianCopula({ rows, pivots }: Loadings): Copula {
  return {
    shocksOf: (drivers) => rows.map((row) => dot(row, drivers)),
    driversOf(shocks) {
      const drivers = pivots.map(() => 0);
      for (let i = 0; i < pivots.length; i++) {
        const row = rows[pivots[i]];
        drivers[i] = (shocks[pivots[i]] - dot(row, drivers)) / row[i];
      }
      return drivers;
    },
  };
}

/**
 * Student's copula among the shocks `joined`. Its vector is L·w, with w spherical, and given the k earlier entries
 * w_k/√ν is √(1 + Σ w_j²/ν) times t/√(ν + k), for a t with ν + k degrees of freedom.
 */
export function studentCopula(loadings: Loadings, joined: readonly number[], freedom: number): Copula {
  const linear = gaussianCopula(loadings);
  const mixed = joined.map((shock) => loadings.pivots.indexOf(shock)).filter((driver) => driver >= 0);
  const tables: StudentRanks[] = [];
  const law = (k: number) => {
    tables[k] ??= new StudentRanks(freedom + k);
    return tables[k];
  };
  return {
    shocksOf(drivers) {
      const spherical = drivers.slice();
      for (let k = 0, square = 1; k < mixed.length; k++) {
        spherical[mixed[k]] = Math.sqrt(square) * law(k).ratioAt(drivers[mixed[k]]);
        square += spherical[mixed[k]] ** 2;
      }
      const shocks = linear.shocksOf(spherical);
      for (const i of joined) shocks[i] = law(0).scoreAt(shocks[i]);
      return shocks;
    },
    driversOf(shocks) {
      const drivers = linear.driversOf(shocks.map((shock, i) => (joined.includes(i) ? law(0).ratioAt(shock) : shock)));
      for (let k = 0, square = 1; k < mixed.length; k++) {
        const spherical = drivers[mixed[k]];
        drivers[mixed[k]] = law(k).scoreAt(spherical / Math.sqrt(square));
        square += spherical ** 2;
      }
      return drivers;
    },
  };
}

/** Beyond it, Φ underflows. */
const FARTHEST = 37;

/** −ln Φ(z), and its inverse, to full precision in both tails. */
function depthOf(score: number): number {
  const tail = normalCdf(-Math.min(Math.abs(score), FARTHEST));
  return score < 0 ? -Math.log(tail) : -Math.log1p(-tail);
}

function scoreOf(depth: number): number {
  const tail = depth > Math.LN2 ? Math.exp(-depth) : -Math.expm1(-depth);
  const score = inverseNormal(Math.max(tail, 1e-300));
  return depth > Math.LN2 ? score : -score;
}

/** ln(1 + e^shift·(eˣ − 1)), with no overflow. */
function stretched(x: number, shift: number): number {
  const log = shift + x + Math.log(-Math.expm1(-x));
  return Math.max(log, 0) + Math.log1p(Math.exp(-Math.abs(log)));
}

/**
 * Clayton's copula among the shocks `joined`, which must have no correlation with earlier ones. From uniforms w_k:
 *
 *     u_k^(−θ) − 1 = (1 + Σ_{j<k} (u_j^(−θ) − 1))·(w_k^(−θ/(1 + kθ)) − 1),      k = 0, 1…
 */
export function claytonCopula(loadings: Loadings, joined: readonly number[], theta: number): Copula {
  const linear = gaussianCopula(loadings);
  const mixed = joined.map((shock) => loadings.pivots.indexOf(shock));
  const power = (k: number) => theta / (1 + k * theta);
  return {
    shocksOf(drivers) {
      const scores = drivers.slice();
      for (let k = 0, logSum = 0; k < mixed.length; k++) {
        const step = power(k) * depthOf(drivers[mixed[k]]);
        if (k > 0) scores[mixed[k]] = scoreOf(stretched(step, logSum) / theta);
        logSum += step;
      }
      return linear.shocksOf(scores);
    },
    driversOf(shocks) {
      const drivers = linear.driversOf(shocks);
      for (let k = 0, logSum = 0; k < mixed.length; k++) {
        const step = stretched(theta * depthOf(drivers[mixed[k]]), -logSum);
        if (k > 0) drivers[mixed[k]] = scoreOf(step / power(k));
        logSum += step;
      }
      return drivers;
    },
  };
}

/** The same copula, with the shocks `reversed` taking part by their opposites. They have no correlation with others. */
export function reversing(copula: Copula, { pivots }: Loadings, reversed: readonly number[]): Copula {
  if (reversed.length === 0) return copula;
  const ofShocks = (shocks: readonly number[]) => shocks.map((shock, i) => (reversed.includes(i) ? -shock : shock));
  const ofDrivers = (drivers: readonly number[]) => drivers.map((z, i) => (reversed.includes(pivots[i]) ? -z : z));
  return {
    shocksOf: (drivers) => ofShocks(copula.shocksOf(ofDrivers(drivers))),
    driversOf: (shocks) => ofDrivers(copula.driversOf(ofShocks(shocks))),
  };
}
