// How often the interval of `standard-formula --precision` holds a long run's SCR:  npm run bench -- formula-precision [SEEDS]

import { standardFormula } from "../shared/index.ts";

const SEEDS = Number(process.argv[2] ?? 100);
const [PRECISION, REFERENCE_PATHS, FIRST_SEED] = [0.01, 65_536, 7001];

for (const study of ["test/cases/b2.yaml", "test/cases/insurer/d.yaml"]) {
  const reference = await standardFormula(study, { paths: REFERENCE_PATHS, seed: FIRST_SEED - 1 });
  let held = 0;
  const paths: number[] = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const { scr, precision } = await standardFormula(study, { precision: PRECISION, seed, threads: 1 });
    if (Math.abs(scr - reference.scr) <= (precision?.reached ?? 0) * scr) held++;
    paths.push(precision?.paths ?? 0);
  }
  const error = ((100 * reference.standard_errors.scr) / reference.scr).toFixed(3);
  const median = paths.sort((a, b) => a - b)[SEEDS >> 1];
  console.log(
    `${study}: held ${held} times in ${SEEDS}, on a median of ${median} paths a shock. The reference's error is ${error}%.`,
  );
}
