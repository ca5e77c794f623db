// Prints the tables of docs/validator/inflation.md:  node examples/inflation/compare.mjs

import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run, standardFormula, value } from "nestcap";

const PATHS = 4096;
const TOLERANCE = 0.01;
const SHARES = [0, 0.05, 0.1, 0.15];
/** The linker that is held and bought. */
const LINKER = { id: "linker", coupon: 0.001, term: 10, index_ratio: 1 };

const folder = await mkdtemp(join(tmpdir(), "nestcap-"));

/** A study read and calibrated once. Its snapshot is a study too, and can be changed as plain data. */
async function snapshotOf(name) {
  const out = join(folder, name);
  await value(fileURLToPath(new URL(name, import.meta.url)), { out });
  return JSON.parse(await readFile(join(out, "snapshot.json"), "utf8"));
}

async function apply(command, study, options) {
  const file = join(folder, "study.json");
  await writeFile(file, JSON.stringify(study));
  return command(file, options);
}

function withInflation(study, inflation) {
  const { models, calibration: _fits, ...rest } = study;
  const pairs = Object.entries(models.dependence.correlations).filter(([pair]) => !pair.includes("inflation"));
  return { ...rest, models: { ...models, inflation, dependence: { correlations: Object.fromEntries(pairs) } } };
}

const worth = async (study, assets) =>
  (await apply(value, { ...study, assets: { ...study.assets, ...assets } })).assets;
const scaled = (line, keys, factor) => ({
  ...line,
  ...Object.fromEntries(keys.map((key) => [key, line[key] * factor])),
});
const isGovernment = ({ id }) => id.startsWith("GOV");

/** What the sweeps need of today's prices. */
async function pricesOf(study) {
  const { bonds, cash } = study.assets;
  const government = bonds.filter(isGovernment);
  const book = government.reduce((sum, bond) => sum + bond.book_value, 0);
  const total = await worth(study, {});
  const without = await worth(study, { bonds: bonds.filter((bond) => !isGovernment(bond)), cash: cash + book });
  const withLinker = await worth(study, { linkers: [{ ...LINKER, nominal: 1e6, book_value: 1e6 }] });
  return {
    total,
    linker: (withLinker - total) / 1e6,
    government: { market_value: total - without + book, book_value: book },
  };
}

/** Swaps a share of the portfolio for linkers of the same market and book values, and keeps buying them in that share. */
function withLinkers(study, prices, replaced, share) {
  if (share === 0) return study;
  const { assets, management } = structuredClone(study);
  const amount = share * prices.total;
  const sold = replaced === "equity" ? assets.equity : prices.government;
  const kept = 1 - amount / sold.market_value;
  if (replaced === "equity") {
    assets.equity = scaled(assets.equity, ["market_value", "book_value"], kept);
    management.allocation.equity = management.allocation.equity.map((bound) => bound * kept);
  } else {
    assets.bonds = assets.bonds.map((bond) =>
      isGovernment(bond) ? scaled(bond, ["nominal", "book_value"], kept) : bond,
    );
  }
  assets.linkers = [{ ...LINKER, nominal: amount / prices.linker, book_value: (1 - kept) * sold.book_value }];
  const others = Object.values(management.allocation).reduce((sum, [least]) => sum + least, 0);
  management.new_linkers = { share: share / (1 - others), term: LINKER.term };
  return { ...study, assets, management };
}

/** Own funds over the standard formula's market charge, net of profit sharing: the thesis's solvency ratio. */
async function formula(study) {
  const result = await apply(standardFormula, study, { paths: PATHS });
  return { ...result, ratio: result.own_funds.value / result.charges.market.net };
}

const thousands = (amount) => Math.round(amount / 1000).toLocaleString("en");
const percent = (share) => `${Math.round(100 * share)}%`;
const line = (...cells) => console.log(`| ${cells.join(" | ")} |`);
function header(...cells) {
  console.log();
  line(...cells);
  line(...cells.map(() => "---"));
}

try {
  const [gaussian, market] = [await snapshotOf("study.yaml"), await snapshotOf("market-model.yaml")];
  const constant = { model: "constant", rate: 0.0565 };
  const forwards = { ...market.models.inflation, volatility: 0 };
  header("Rates", "Inflation", "Best estimate", "Own funds", "Market charge", "Ratio", "Nested SCR");
  for (const [rates, inflation, study] of [
    ["Hull-White", "Constant 5.65%", withInflation(gaussian, constant)],
    ["Market model", "Constant 5.65%", withInflation(market, constant)],
    ["Market model", "Along its forwards", withInflation(market, forwards)],
    ["Hull-White", "Jarrow-Yildirim", gaussian],
    ["Market model", "Market model", market],
  ]) {
    const { best_estimate, own_funds, charges, ratio } = await formula(study);
    const { scr } = await apply(run, study, { tolerance: TOLERANCE });
    const funds = `${thousands(own_funds.value)} ± ${thousands(own_funds.standard_error)}`;
    const capital = [thousands(charges.market.net), percent(ratio), thousands(scr.value)];
    line(rates, inflation, thousands(best_estimate.value), funds, ...capital);
  }

  header("Linkers replace", "Inflation", ...SHARES.map(percent));
  for (const replaced of ["government bonds", "equity"]) {
    for (const [name, study] of Object.entries({ "Jarrow-Yildirim": gaussian, "Market model": market })) {
      const prices = await pricesOf(study);
      const ratios = [];
      for (const share of SHARES)
        ratios.push(percent((await formula(withLinkers(study, prices, replaced, share))).ratio));
      line(replaced, name, ...ratios);
    }
  }
} finally {
  await rm(folder, { recursive: true });
}
