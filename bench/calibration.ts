// Prints the times and errors of calibration, for docs/validator/benchmarks.md and validation.md.
// QuantLib is timed too where Python has it (Debian's quantlib-python).

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parse, stringify } from "yaml";
import { diskFiles } from "../shared/io/disk.ts";
import { discountFactors } from "../shared/market/curve.ts";
import { forwardSwap, priceByVolatility } from "../shared/market/instruments.ts";
import { type Calibrated, QuotedMarket } from "../shared/scenarios/calibration/quoted-market.ts";
import { calibrateG2 } from "../shared/scenarios/g2/calibration.ts";
import { calibrateHullWhite } from "../shared/scenarios/hull-white/calibration.ts";
import { calibrateMarketModel } from "../shared/scenarios/lmm/calibration.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { DATA, hasRealData, REAL_QUOTES, rateModels } from "../test/calibration/real-quotes.ts";

const EXAMPLE = "examples/euro-fund/study.yaml";
const RUNS = 5;
const MODELS: Record<string, (market: QuotedMarket) => Calibrated<unknown>> = {
  "Hull-White": (market) => calibrateHullWhite(market, {}),
  "G2++": (market) => calibrateG2(market, {}),
  "Constant shift": (market) => calibrateMarketModel(market, { variant: "constant-shift", factors: 2 }, { shift: 0.1 }),
  "Parametric shift": (market) =>
    calibrateMarketModel(market, { variant: "parametric-shift", factors: 2 }, { delta1: 0.1, delta2: 1, delta3: 0 }),
};

const printRow = (...cells: (string | number)[]) => console.log(`| ${cells.join(" | ")} |`);
const inBasisPoints = (volatility: number) => (1e4 * volatility).toFixed(2);

function printHeader(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map(() => "---"));
}

/** Linear between the knots, which rise. */
function interpolate(knots: readonly number[], at: (knot: number) => number, x: number): number {
  const [low, high] = [knots.findLast((knot) => knot <= x) ?? x, knots.find((knot) => knot >= x) ?? x];
  return low === high ? at(low) : at(low) + ((at(high) - at(low)) * (x - low)) / (high - low);
}

const { snapshot } = await readStudy(EXAMPLE, diskFiles);
const discount = discountFactors(snapshot.curve);
const quoted = snapshot.calibration?.rates?.instruments ?? [];
const [expiries, tenors] = (["expiry", "tenor"] as const).map((key) => [...new Set(quoted.map((row) => row[key]))]);
const quoteAt = (expiry: number, tenor: number) =>
  quoted.find((row) => row.expiry === expiry && row.tenor === tenor)?.market_volatility ?? Number.NaN;
// The example's matrix, filled in to 20 expiries by 10 tenors.
const swaptions = Array.from({ length: 20 }, (_, i) => i + 1).flatMap((expiry) =>
  [1, 2, 3, 4, 5, 7, 10, 12, 15, 20].map((tenor) => {
    const volatility = interpolate(expiries, (e) => interpolate(tenors, (t) => quoteAt(e, t), tenor), expiry);
    return [expiry, tenor, volatility];
  }),
);

function timed(calibrate: (typeof MODELS)[string]): { seconds: number; rms: number } {
  const start = process.cpuUsage();
  const targets = swaptions.map(([expiry, tenor, volatility]) => {
    const option = { kind: "payer", expiry, tenor, strike: forwardSwap(discount, expiry, tenor).forward } as const;
    return { ...option, price: priceByVolatility(option, discount)(volatility) };
  });
  const { fit } = calibrate(new QuotedMarket(targets, discount));
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, rms: fit.rms_error };
}

function quantLib() {
  const input = JSON.stringify({ discount: [...discount], swaptions, runs: 3 });
  const python = ["python3", "/usr/bin/python3"].find(
    (name) => spawnSync(name, ["-c", "import QuantLib"]).status === 0,
  );
  if (!python) return undefined;
  const { status, stdout, stderr } = spawnSync(python, ["bench/calibration-quantlib.py"], { input, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const theirs = quantLib();
console.log(`${cpus()[0].model}, Node ${process.version}, QuantLib ${theirs?.version ?? "not installed"}`);
printHeader("Model", "First run, s", `Best of ${RUNS}, s`, "RMS, bp", "QuantLib, s", "Its RMS, bp", "Times faster");
for (const [name, calibrate] of Object.entries(MODELS)) {
  const runs = Array.from({ length: RUNS }, () => timed(calibrate));
  const best = Math.min(...runs.map(({ seconds }) => seconds));
  const other = theirs?.[name];
  const beside = other
    ? [other.seconds.toFixed(3), inBasisPoints(other.rms), (other.seconds / best).toFixed(0)]
    : ["", "", ""];
  printRow(name, runs[0].seconds.toFixed(3), best.toFixed(3), inBasisPoints(runs[0].rms), ...beside);
}

async function fitOf(rates: object, year: number) {
  const curve = { eiopa: `${DATA}/eiopa/EIOPA_RFR_${year}1231_Term_Structures.xlsx` };
  const study = stringify({ ...parse(readFileSync(EXAMPLE, "utf8")), curve, models: { ...snapshot.models, rates } });
  const read = (path: string, limit: number) =>
    path === EXAMPLE ? Promise.resolve(Buffer.from(study)) : diskFiles.read(path, limit);
  return (await readStudy(EXAMPLE, { ...diskFiles, read })).snapshot.calibration?.rates;
}

if (hasRealData) {
  printHeader("Quotes", "Fitted", "Curve", ...Object.keys(MODELS));
  for (const [name, quotes] of Object.entries(REAL_QUOTES)) {
    for (const year of [2024, 2020]) {
      const fits = [];
      for (const model of Object.values(rateModels(quotes))) fits.push(await fitOf({ ...model, quotes }, year));
      printRow(
        name,
        fits[0]?.instruments.length ?? 0,
        year,
        ...fits.map((fit) => inBasisPoints(fit?.rms_error ?? Number.NaN)),
      );
    }
  }
} else {
  console.log("\nThe fits to published quotes are skipped: their files are absent.");
}
