// Whether the errors of `sensitivity`'s changes are honest: their spread over seeds, against the stated standard error.
// Give a number of seeds, 100 by default, and then perhaps one case.

import { type SensitivityOptions, sensitivity } from "../shared/index.ts";
import { mean, variance } from "../shared/numerics/statistics.ts";
import { chiSquareTail } from "../shared/numerics/whole-freedom.ts";
import { verdict } from "./measure.ts";

const seeds = Number(process.argv[2] ?? 100);
const moves = [{ input: "models.equity.volatility", by: [0.01] }];
const CASES: Record<string, SensitivityOptions> = {
  adaptive: { tolerance: 0.02 },
  nested: { method: "nested", outer: 2000, inner: 16 },
  lsmc: { method: "lsmc", outer: 2048, inner: 8 },
  "standard formula": { scr: "standard-formula" },
};

for (const [name, options] of Object.entries(CASES)) {
  if ((process.argv[3] ?? name) !== name) continue;
  const changes = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const { cases } = await sensitivity("test/cases/b2.yaml", { ...options, moves, seed, paths: 1024, threads: 1 });
    changes.push(cases[0].change);
  }
  for (const key of ["own_funds", "scr", "solvency_ratio"] as const) {
    const figures = changes.flatMap((change) => change[key] ?? []);
    const ratio = variance(figures.map(({ value }) => value)) / mean(figures.map((one) => one.standard_error ** 2));
    const claim = `${name}, ${key}: the spread is ${Math.sqrt(ratio).toFixed(2)} of the stated error, and not clearly more`;
    verdict(claim, chiSquareTail((seeds - 1) * ratio, seeds - 1) > 0.001);
  }
}
