// npm run bench -- rules [speed|coverage [SEEDS]|fault]: what a study's own rules cost, whether `adaptive` keeps its
// coverage when they jump, and whether a failure on one path in a million is found. Exits 1 if a target is missed.

import { compile } from "../scripts/assemblyscript.ts";
import { openingBatch, valuation } from "../shared/capital/opening.ts";
import { outerSample } from "../shared/capital/outer-sample.ts";
import { openingPath } from "../shared/capital/path-address.ts";
import { replay } from "../shared/capital/replay.ts";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { capitalMethod } from "../shared/capital/solvency/solvency.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import { RunError } from "../shared/errors.ts";
import type { SingleFund } from "../shared/fund/company.ts";
import { link } from "../shared/fund/rules/link.ts";
import { programOf } from "../shared/fund/rules/program.ts";
import { simdRuntime, webAssemblyRuntime } from "../shared/fund/runtime.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { binomialQuantile, estimateMean, mean } from "../shared/numerics/statistics.ts";
import { amount, percent } from "../shared/report/format.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";
import { drive, type Valuing, valuing } from "./in-process.ts";
import { cpuSeconds, machine, median, verdict } from "./measure.ts";
import { readOneFund } from "./one-fund.ts";
import { restated } from "./restated-rules.ts";

const [PART, SEEDS = "100"] = process.argv.slice(2);
const read = async (name: string) => (await readOneFund(`test/cases/${name}.yaml`, diskFiles)).snapshot;

/** The kernel with every call of a formula taken out of its year. */
const withoutHooks = (source: string): string =>
  source.replaceAll("if (formulas)", "if (false)").replace(/const ruled = [^;]*;/, "const ruled = false;");

async function speed(): Promise<void> {
  const [c, d] = [await read("c"), await read("insurer/d")];
  const runtime = simdRuntime();
  const compiling = cpuSeconds(() => link(runtime, programOf(restated(c)), c.horizon));
  verdict(
    `eight formulas are parsed and compiled, cold, in under 20 ms: ${(1000 * compiling).toFixed(1)}`,
    compiling < 0.02,
  );

  const bare = webAssemblyRuntime(await compile("shared/fund/kernel/index.ts", withoutHooks));
  for (const [name, fund] of Object.entries({ C: c, D: d })) {
    // The main job: outer scenarios that share their inner paths. A batch of many has a kernel compiled for its fund.
    const [outer, paths] = [24, 512];
    const task = (i: number) => ({ batch: 0, firstValuation: i * outer, valuations: outer, firstPath: 0, paths });
    for (const [run, count] of Object.entries({ short: 30 * outer, long: 10_000 })) {
      const batch = { starts: { kind: "sample", count }, purpose: "inner", sharedPaths: true, paths } as const;
      const valuers = [new Valuer(fund, bare()), new Valuer(fund), new Valuer({ ...fund, rules: restated(fund) })];
      const rounds = Array.from({ length: 30 }, (_, i) =>
        valuers.map((one) => cpuSeconds(() => one.value(1, batch, task(i)))),
      );
      const warm = rounds.slice(10);
      const ratio = (of: number, to: number) => median(warm.map((round) => round[of] / round[to]));
      const nanoseconds = (1e9 * median(warm.map((round) => round[1]))) / (outer * paths * (fund.horizon - 1));
      console.log(`Fund ${name}, in a ${run} run: ${nanoseconds.toFixed(0)} ns a path-year with the built-in rules`);
      verdict(
        `restated as formulas, they take 1.25 times as long at most: ${ratio(2, 1).toFixed(2)}`,
        ratio(2, 1) <= 1.25,
      );
      verdict(`unused, the hooks cost 3% at most: ${ratio(1, 0).toFixed(3)}`, ratio(1, 0) <= 1.03);
    }
  }
}

/** Each jumps within the real-world year too, near the SCR's quantile, and the memory never forgets a jump. */
const JUMPS = {
  memory: { alarm: { initial: 0, next: "alarm or equity_return < -25% or rate(10) > 4.5%" } },
  target_rate: "if(rate(10) > 3.5%, competitor_rate, standard)",
  lapse_rate: "structural_lapse + if(last_competitor_rate - credited_rate > 1%, 10%, 0)",
  equity_weight: "if(alarm, 4%, standard)",
  shareholder_support: "if(profit_sharing_reserve < 2%*reserve, standard, 0)",
};

/** An SCR that assumes no smoothness: the worst 3% of many outer scenarios are valued again, closely, and sorted. */
function bySorting(value: Valuing, drivers: number, seed: number): number {
  const valued = (scenarios: readonly (readonly number[])[], purpose: string, paths: number) => {
    const { ownFunds } = value(seed, { starts: { kind: "given", scenarios }, purpose, sharedPaths: true, paths });
    return scenarios.map((scenario, i) => ({ scenario, funds: ownFunds[i] })).sort((a, b) => a.funds - b.funds);
  };
  const screened = valued(outerSample(seed, drivers, 0, 32_768), "screening", 16).slice(0, 1000);
  const worst = screened.map(({ scenario }) => scenario);
  const close = valued(worst, "reference", 1024);
  // 0.5% of 32,768 scenarios lies between the 164th and the 165th.
  return mean(value(seed, openingBatch(4, 16_384)).ownFunds) - (2 * close[163].funds + close[164].funds) / 3;
}

async function coverage(): Promise<void> {
  const fund: SingleFund = { ...(await read("insurer/d")), rules: JUMPS };
  const [value, count] = [valuing(fund), Number(SEEDS)];
  const runs = Array.from({ length: count }, (_, i) =>
    drive(
      capitalMethod(fund, { ...DEFAULT_SIMULATION, tolerance: 0.02, max_paths: 500_000, seed: 14_000 + i }),
      value,
      14_000 + i,
    ),
  );
  const paths = median(runs.map((run) => run.paths));
  const seeds = Array.from({ length: 6 }, (_, i) => 24_000 + i);
  const { drivers } = new EconomicModel(fund);
  const found = estimateMean(seeds.map((seed) => bySorting(value, drivers, seed)));
  const reference = { value: found.value, standard_error: Math.sqrt(found.variance) };
  const share = (figure: number) => percent(figure / reference.value, 2);
  const held = runs.filter(({ low, high }) => low <= reference.value && reference.value <= high).length;
  console.log(
    `With rules that jump, the SCR is ${amount(reference.value)} ± ${share(reference.standard_error)} by sorting`,
  );
  console.log(
    `  adaptive: mean error ${share(mean(runs.map(({ scr }) => scr)) - reference.value)}, median half-width ` +
      `${share(median(runs.map(({ scr, high }) => high - scr)))}, median paths ${amount(paths)}`,
  );
  const allowing = runs.filter(
    ({ scr, high }) => Math.abs(scr - reference.value) <= Math.hypot(high - scr, 1.96 * reference.standard_error),
  );
  console.log(`  allowing for the reference's own error, ${allowing.length} of ${count} intervals hold it`);
  const least = binomialQuantile(0.05, count, 0.95);
  verdict(`${least} or more of ${count} intervals hold it: ${held}`, held >= least);
}

async function fault(): Promise<void> {
  // ln(1 + return) is near 1% ± 18%, so a return over 140% in the first year is about a chance in a million.
  const rules = { equity_weight: "standard/(year > 1 or equity_return < 140%)" };
  const fund = { ...(await read("insurer/d")), horizon: 2, rules };
  let message = "No path failed.";
  try {
    drive(valuation(2 ** 22), valuing(fund), 1);
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    ({ message } = error);
  }
  console.log(message);
  const path = /--trace (\d+)$/.exec(message)?.[1];
  const replayed = path === undefined ? undefined : replay(fund, openingPath(1, Number(path)))[0].fault;
  verdict(
    "the path named fails again, in the same rule and year",
    replayed?.rule === "equity_weight" && replayed.year === 1,
  );
}

console.log(machine());
for (const [name, part] of Object.entries({ speed, fault, coverage })) if ((PART ?? name) === name) await part();
