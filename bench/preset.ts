// npm run bench -- preset [paths] [study]: each stand-alone capital under the preset, beside the standard formula's loss.

import type { Batch } from "../shared/capital/method.ts";
import { standardFormula } from "../shared/capital/standard-formula/method.ts";
import { regimeOn } from "../shared/capital/standard-formula/parameters.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { estimateMean } from "../shared/numerics/statistics.ts";
import { amount } from "../shared/report/format.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";
import { ONE_IN_200 } from "../shared/scenarios/real-world/risk-laws.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { drive, valuing } from "./in-process.ts";

const PATHS = Number(process.argv[2] ?? 4096);
const REPLICATES = 8;
const { snapshot } = await readStudy(process.argv[3] ?? "examples/internal-model/study.yaml", diskFiles);

const method = standardFormula(snapshot, [regimeOn(snapshot.valuation_date)], PATHS);
const [{ losses, standard_errors: errors }] = drive(method, valuing(snapshot), 1).regimes;

// With no copula, a driver is its factor's score. Own funds are monotone in each, so the quantile is at ±Φ⁻¹(0.995).
const dependence = { copula: "gaussian", correlations: {} } as const;
const apart = { ...snapshot, real_world: { ...snapshot.real_world, dependence } };
const { marketDrivers, risks } = new EconomicModel(apart);
const value = valuing(apart);

function standAlone(factors: readonly string[], score: number) {
  const at = (z: number) => [
    ...Array(marketDrivers).fill(0),
    ...risks.names.map((name) => (factors.includes(name) ? z : 0)),
  ];
  const starts = { kind: "given", scenarios: [at(0), at(score)] } as const;
  const falls = Array.from({ length: REPLICATES }, (_, i) => {
    const batch: Batch = { starts, purpose: `preset ${i}`, sharedPaths: true, paths: PATHS / REPLICATES };
    const [median, struck] = value(1, batch).ownFunds;
    return median - struck;
  });
  return estimateMean(falls);
}

const CASES = [
  ["spread", ["spread"], 1],
  ["currency", Object.keys(snapshot.real_world.currencies ?? {}), -1],
  ["lapse_up", ["lapse"], 1],
  ["lapse_mass", ["mass_lapse"], 1],
  ["mortality", ["mortality"], 1],
  ["longevity", ["longevity"], -1],
  ["catastrophe", ["catastrophe"], 1],
  ["expenses", ["expenses"], 1],
] as const;

console.log(`${snapshot.name}, ${PATHS} paths, ± one standard error`);
for (const [risk, factors, side] of CASES) {
  const { value: capital, variance } = standAlone(factors, side * ONE_IN_200);
  const ours = `${amount(capital)} ± ${amount(Math.sqrt(variance))}`;
  const formula = `${amount(losses[risk])} ± ${amount(errors.losses[risk])}`;
  const ratio = losses[risk] > 0 ? (capital / losses[risk]).toFixed(2) : "-";
  console.log(`${risk.padEnd(12)} preset ${ours.padStart(24)}   formula ${formula.padStart(24)}   ratio ${ratio}`);
}
