import { inverseNormal } from "../../shared/numerics/normal.ts";
import { uniforms } from "../../shared/numerics/random.ts";

export const SEASONS = [-14, -11, 4, 5, 7, 8, -2, 2, 1, 1, 0, -1].map((points) => Math.exp(points / 1000));
const MATURITIES = [1, 2, 3, 4, 5, 6];
const HEADER = `date,${MATURITIES.map((years) => `${years}Y`)}`;

/** Three tables of a market with known correlations and seasons, ending on 2024-12-01. Its forward rates move as one. */
export function pastMarkets({ rho_infinity, beta, rho_nominal_index: rho }, days, seed = 1) {
  const normals = uniforms({ seed, purpose: "past markets", index: 0 }, 8 * days).map(inverseNormal);
  const months = Array.from({ length: 96 }, (_, i) => {
    const month = `${2017 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, "0")}`;
    return `${month},${(100 * SEASONS[i % 12]).toFixed(6)}`;
  });
  const [swaps, rates, logs] = [[HEADER], [HEADER], MATURITIES.map((years) => 0.02 * years)];
  for (let day = 0, shifted = 0.04; day < days; day++) {
    const [rate, common, ...own] = normals.subarray(8 * day, 8 * day + 8);
    shifted *= Math.exp(0.005 * rate);
    for (let i = 0, chain = own[0]; i < logs.length; i++) {
      if (i > 0) chain = Math.exp(-beta) * chain + Math.sqrt(1 - Math.exp(-2 * beta)) * own[i];
      logs[i] +=
        3e-4 * (rho * rate + Math.sqrt(rho_infinity - rho * rho) * common + Math.sqrt(1 - rho_infinity) * chain);
    }
    const date = new Date(Date.UTC(2024, 11, 2 + day - days)).toISOString().slice(0, 10);
    swaps.push(`${date},${logs.map((log, i) => (100 * Math.expm1(log / (i + 1))).toFixed(6))}`);
    rates.push(`${date},${MATURITIES.map(() => (100 * (shifted - 0.02)).toFixed(6))}`);
  }
  return {
    "index.csv": ["date,index", ...months].join("\n"),
    "past-swaps.csv": swaps.join("\n"),
    "past-rates.csv": rates.join("\n"),
  };
}
