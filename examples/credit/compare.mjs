// Prints the tables of the example in docs/validator/credit.md:  node examples/credit/compare.mjs

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { calibrate, run, value } from "nestcap";

const PATHS = 65_536;
/** Every purchase in one rating, at the source's coupons. */
const STRATEGIES = { AAA: 0.0377, BBB: 0.0403, CCC: 0.057 };

const out = mkdtempSync(join(tmpdir(), "nestcap-"));
process.on("exit", () => rmSync(out, { recursive: true }));

// A snapshot is a study too, calibrated once, and can be changed as plain data.
await calibrate(fileURLToPath(new URL("study.yaml", import.meta.url)), { out });
const snapshot = readFileSync(join(out, "snapshot.json"), "utf8");

const millions = (amount, decimals = 1) => (amount / 1e6).toFixed(decimals);
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

async function table(title, variants) {
  row([title, "Own funds", "Cost of random credit", "Time value of guarantees", "SCR", "Market-risk ratio"]);
  row(Array(6).fill("---"));
  for (const [name, change] of Object.entries(variants)) {
    const [study, file] = [JSON.parse(snapshot), join(out, "variant.json")];
    change(study);
    writeFileSync(file, JSON.stringify(study));
    const { own_funds: funds, tvog } = await value(file, { paths: PATHS });
    const { scr, solvency_ratio: ratio, solvency_ratio_standard_error: error } = await run(file, { tolerance: 0.01 });
    study.models.credit.defaults = "deterministic";
    writeFileSync(file, JSON.stringify(study));
    const certain = await value(file, { paths: PATHS });
    row([
      name,
      `${millions(funds.value, 2)} ± ${millions(2 * funds.standard_error, 2)}`,
      millions(certain.own_funds.value - funds.value, 2),
      millions(tvog.value, 2),
      `${millions(scr.value)} ± ${millions((scr.high - scr.low) / 2)}`,
      `${Math.round(100 * ratio)}% ± ${Math.round(200 * error)}`,
    ]);
  }
  console.log();
}

const defaults = (mode) => (study) => Object.assign(study.models.credit, { defaults: mode });
await table("Credit, €m", {
  Deterministic: defaults("deterministic"),
  "Stochastic, independent of equity": (study) =>
    Object.assign(study.models.dependence.correlations, { "equity/credit": 0 }),
  Stochastic: defaults("proportional"),
  "Stochastic, total default": defaults("total"),
});

const buying = ([rating, coupon]) => [
  rating,
  (study) => Object.assign(study.management, { new_rated_bonds: [{ share: 1, rating, term: 10, coupon }] }),
];
await table("Reinvesting only in, €m", Object.fromEntries(Object.entries(STRATEGIES).map(buying)));
