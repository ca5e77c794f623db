// How near lsmc comes to the independently computed SCRs, and what its own validation says. Exits 1 beyond 2%.

import { readFileSync } from "node:fs";
import { mean } from "../shared/numerics/statistics.ts";
import { percent } from "../shared/report/format.ts";
import { machine, measureCommand, verdict } from "./measure.ts";

const SEEDS = 10;
const expected = JSON.parse(readFileSync("test/cases/expected.json", "utf8"));

console.log(`${machine()}. Seeds 1 to ${SEEDS}; errors are shares of the SCR.\n`);
console.log("| Fund | Mean error | Worst error | Validation's RMS error | Interval holds the reference | Seconds |");
const worst = ["a1", "a2", "b1", "b2", "c"].map((name) => {
  const { value, standard_error } = expected[name].scr;
  const runs = Array.from({ length: SEEDS }, (_, i) =>
    measureCommand(["run", `test/cases/${name}.yaml`, "--method", "lsmc", "--seed", i + 1], 1),
  );
  const errors = runs.map(({ result }) => result.scr.value / value - 1);
  const most = Math.max(...errors.map(Math.abs));
  const held = runs.filter(
    ({ result: { scr } }) =>
      Math.abs(scr.value - value) <=
      Math.hypot(value > scr.value ? scr.high - scr.value : scr.value - scr.low, 1.96 * standard_error),
  );
  const own = mean(runs.map(({ result }) => result.proxy?.validation.rms_error ?? Number.NaN)) / value;
  const shares = [mean(errors), most, own].map((share) => percent(share, 2));
  const seconds = mean(runs.map((run) => run.seconds)).toFixed(1);
  console.log(`| ${[name.toUpperCase(), ...shares, `${held.length} of ${SEEDS}`, seconds].join(" | ")} |`);
  return most;
});
verdict("within 2% on every fund and seed", Math.max(...worst) <= 0.02);
